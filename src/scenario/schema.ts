import * as z from 'zod';
import { InputError, messageOf } from '../base/errors.ts';
import { ESTIMATOR_NAMES } from '../estimation/estimator.ts';
import { OPTIONAL_SCALARS } from '../estimation/scalars.ts';
import { CHANNELS, FAULT_KINDS, type Fault } from '../faults/fault.ts';
import { checkFault, parseFault } from '../faults/grammar.ts';
import { MOTIONS } from '../flight/flight.ts';
import { POWER_SIGNALS } from './compass-correction.ts';
import { DEFAULT_SCENARIO, type Scenario } from './scenario.ts';

const faultFields = z.strictObject({
  channel: z.enum(CHANNELS),
  kind: z.enum(FAULT_KINDS),
  value: z.number().optional(),
  startS: z.number().optional(),
  endS: z.number().optional(),
});

/** A fault may be written out, or as on the command line. */
const faultSchema = z.unknown().transform((written, context): Fault => {
  try {
    const fault = typeof written === 'string' ? parseFault(written) : faultFields.parse(written);
    checkFault(fault);
    return fault;
  } catch (error) {
    context.addIssue({ code: 'custom', message: error instanceof z.ZodError ? firstProblem(error) : messageOf(error) });
    return z.NEVER;
  }
});

const vector = z.tuple([z.number(), z.number(), z.number()]);
const compassSchema = z.strictObject({
  matrix: z.tuple([vector, vector, vector]),
  offset: vector,
  interference: z.strictObject({ signal: z.enum(POWER_SIGNALS), perUnit: vector }).optional(),
  delayS: z.number().default(0),
});
const fieldSchema = vector.refine((field) => field.some((part) => part !== 0), 'The field cannot be zero');
const sourceId = z.string().optional();

/** Every key has a default, and an unknown one is refused: a misspelt key must not pass for a healthy replay. */
export const scenarioSchema: z.ZodType<Scenario> = z.strictObject({
  version: z.literal(1, 'Made by a newer Plumbline; update to open it').default(1),
  name: z.string().default(DEFAULT_SCENARIO.name),
  estimator: z.enum(ESTIMATOR_NAMES).default(DEFAULT_SCENARIO.estimator),
  faults: z.array(faultSchema).default([]),
  seed: z.int().default(DEFAULT_SCENARIO.seed),
  motion: z.enum(MOTIONS).nullable().default(null),
  field: fieldSchema.nullable().default(null),
  scalars: z.partialRecord(z.enum(OPTIONAL_SCALARS), z.boolean()).default({}),
  settings: z.record(z.string(), z.union([z.number(), z.boolean(), z.string()])).default({}),
  sources: z
    .strictObject({
      gyro: sourceId,
      accel: sourceId,
      mag: sourceId,
      airspeed: sourceId,
      gnss: sourceId,
      baro: sourceId,
      reference: sourceId,
    })
    .default({}),
  compass: compassSchema.optional(),
  startFromReference: z.boolean().default(false),
  windowS: z.number().positive().default(DEFAULT_SCENARIO.windowS),
  scoreWholeLog: z.boolean().optional(),
});

export function parseScenario(text: string): Scenario {
  let written: unknown;
  try {
    written = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new InputError('This is not a scenario, since it is not JSON. Use a file that Plumbline exported.');
  }
  const checked = scenarioSchema.safeParse(written);
  if (!checked.success) throw new InputError(`This scenario cannot be used. ${firstProblem(checked.error)}`);
  return checked.data;
}

export function firstProblem(error: z.ZodError): string {
  const [{ path, message }] = error.issues;
  return `${path.length ? `${path.join('.')}: ` : ''}${message.replace(/\.?$/, '.')}`;
}
