import type { Interval } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';

/** The gyro is integrated a step at a time; the sensors are compared a tick at a time. */
export const TICK_S = 0.25;
export const STEPS_PER_TICK = 12;
export const STEP_S = TICK_S / STEPS_PER_TICK;

export interface Clock {
  readonly startS: number;
  readonly ticks: number;
}

/** From `from` up to but not including `to`. */
export interface TickRange {
  readonly from: number;
  readonly to: number;
}

/** When a tick begins. */
export function timeOfTick(clock: Clock, tick: number): number {
  return clock.startS + tick * TICK_S;
}

export function tickAt(clock: Clock, timeS: number): number {
  return (timeS - clock.startS) / TICK_S;
}

/** An end beyond the clock's is taken as the clock's. */
export function timesOfTicks(clock: Clock, { from, to }: TickRange): Interval {
  const [startS, endS] = [from, to].map((tick) => timeOfTick(clock, clamp(tick, 0, clock.ticks)));
  return { startS, endS };
}

export function widened(clock: Clock, { from, to }: TickRange, ticks: number): TickRange {
  return { from: Math.max(0, Math.floor(from - ticks)), to: Math.min(clock.ticks, Math.ceil(to + ticks)) };
}

/** A bell of two seconds, which removes to-and-fro acceleration and leaves gravity. */
export const BELL_REACH = 4;
const BELL = Float64Array.from(
  { length: 2 * BELL_REACH + 1 },
  (_, i) => Math.sin((Math.PI * (i + 1)) / (2 * BELL_REACH + 2)) ** 2 / (BELL_REACH + 1),
);

/** Smooths vectors that are stored x, y, z a tick. NaN spreads, and the ends are NaN. */
export function smoothVectors(source: Float64Array, target: Float64Array): void {
  const reach = 3 * BELL_REACH;
  target.fill(NaN);
  for (let i = reach; i < source.length - reach; i++) {
    let sum = 0;
    for (let j = 0; j < BELL.length; j++) sum += BELL[j] * source[i - reach + 3 * j];
    target[i] = sum;
  }
}
