import { UsageError } from '../base/errors.ts';
import type { Failure } from './failure.ts';
import { FRAMES, type SimulatedFrame } from './flying/frames.ts';

export const SIMULATED_VEHICLES = ['multirotor', 'fixed-wing'] as const;
export type SimulatedVehicle = (typeof SIMULATED_VEHICLES)[number];

export interface SimulationOptions {
  readonly durationS: number;
  /** Of the gyro and the accelerometer. The other sensors keep their usual rates, up to this one. */
  readonly rateHz: number;
  readonly seed: number;
  /** A multirotor unless given. */
  readonly vehicle?: SimulatedVehicle;
  /** A multirotor's motors: a quad unless given. */
  readonly frame?: SimulatedFrame;
  /** What breaks aboard a multirotor. */
  readonly failure?: Failure;
  /** The steady wind, as the air's velocity north and east in m/s. Light gusts blow with or without it. */
  readonly windMS?: readonly [number, number];
  /** A multirotor ends its mission with a hover at least this long, if the flight has time for it. */
  readonly hoverS?: number;
  /** How far the gyro's bias moves from the start of the flight to its end, as the sensor warms up, in °/s. */
  readonly gyroWarmUpDegS?: number;
  /** Adds two landmarks and a sun sensor, which only plain CSV and a Flight in memory can hold. */
  readonly extraScalars?: boolean;
}

export function checkOptions({ durationS, rateHz, windMS = [0, 0], vehicle, frame, failure }: SimulationOptions): void {
  checkRange('duration', durationS, 1, 86_400, 's');
  checkRange('rate', rateHz, 5, 8000, 'Hz');
  checkRange('wind speed', Math.hypot(...windMS), 0, 10, 'm/s');
  if (vehicle === 'fixed-wing' && (frame || failure))
    throw new UsageError('Only a multirotor takes a frame or a failure.');
  if (failure) checkRange('start of the failure', failure.startS, 0, durationS, 's');
  if (failure?.part !== 'motor') return;
  const { length } = FRAMES[frame ?? 'quad'];
  if (!Number.isInteger(failure.motor) || failure.motor < 1 || failure.motor > length) {
    throw new UsageError(`This frame's motors are numbered from 1 to ${length}.`);
  }
  checkRange('thrust that is left', failure.thrust, 0, 1, 'of the whole');
}

function checkRange(what: string, value: number, low: number, high: number, unit: string): void {
  if (!(value >= low && value <= high)) throw new UsageError(`The ${what} must be from ${low} to ${high} ${unit}.`);
}
