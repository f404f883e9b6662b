import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { firstProblem, scenarioSchema } from '../../scenario/schema.ts';
import type { Control } from '../control.ts';

export type Endpoint<Response, Part = never> = (body: unknown, control: Control<Part>) => Response | Promise<Response>;

/** Checks the request before the handler sees it. */
export function endpoint<Shape extends z.ZodRawShape, Response, Part = never>(
  shape: Shape,
  handle: (request: z.output<z.ZodObject<Shape>>, control: Control<Part>) => Response | Promise<Response>,
): Endpoint<Response, Part> {
  const schema = z.object(shape);
  return (body, control) => {
    const checked = schema.safeParse(body);
    if (!checked.success) throw new UsageError(firstProblem(checked.error));
    return handle(checked.data, control);
  };
}

export const OF_FLIGHT = { flightId: z.int() };
export const OF_SCENARIO = { ...OF_FLIGHT, scenario: scenarioSchema };
export const INTERVAL = { startS: z.number(), endS: z.number() };
export const SIGNAL_NAME = { topic: z.string(), instance: z.int(), field: z.string() };
