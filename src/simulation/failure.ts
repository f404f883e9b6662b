/** What can break aboard a simulated multirotor. Unlike a fault in a replay, it changes how the aircraft flies. */
import { UsageError } from '../base/errors.ts';
import { AXES, type Axis } from '../faults/fault.ts';

const GYRO_KINDS = ['stuck', 'zero', 'invert', 'bias', 'scale'] as const;

export interface MotorFailure {
  readonly part: 'motor';
  /** From 1, as the autopilots' manuals number them. */
  readonly motor: number;
  /** The share of its thrust that is left: 0 for a motor that stops. */
  readonly thrust: number;
}

export interface GyroFailure {
  readonly part: 'gyro';
  readonly axis: Axis;
  readonly kind: (typeof GYRO_KINDS)[number];
  /** A bias in rad/s, or a scale factor. */
  readonly value?: number;
}

/** It lasts to the end of the flight. */
export type Failure = (MotorFailure | GyroFailure | { readonly part: 'battery' }) & { readonly startS: number };

export const FAILURE_EXAMPLES = 'motor.4:stop@60, motor.2:thrust=0.6@60, gyro.x:stuck@60 or battery:flat@60';

const NUMBER = String.raw`-?\d*\.?\d+`;
const GRAMMAR = new RegExp(String.raw`^(\w+)(?:\.(\w+))?:(\w+)(?:=(${NUMBER}))?@(${NUMBER})$`);

/** `PART:KIND[=VALUE]@START` */
export function parseFailure(text: string): Failure {
  const [, part, which, kind, valueText, start] = (GRAMMAR.exec(text) ?? []) as (string | undefined)[];
  const [startS, value] = [Number(start), valueText === undefined ? undefined : Number(valueText)];
  const takesValue = kind === 'thrust' || kind === 'bias' || kind === 'scale';
  if (takesValue === (value !== undefined)) {
    const [axis, gyroKind] = [AXES.find((name) => name === which), GYRO_KINDS.find((name) => name === kind)];
    if (part === 'gyro' && axis && gyroKind) return { part, axis, kind: gyroKind, value, startS };
    if (part === 'battery' && !which && kind === 'flat') return { part, startS };
    if (part === 'motor' && (kind === 'stop' || kind === 'thrust')) {
      return { part, motor: Number(which), thrust: value ?? 0, startS };
    }
  }
  throw new UsageError(
    `"${text}" is not a failure. Write one as ${FAILURE_EXAMPLES}. A gyro axis also takes zero, invert, bias= and scale=.`,
  );
}
