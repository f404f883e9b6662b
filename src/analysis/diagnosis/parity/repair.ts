import type { VectorSensor } from '../../../faults/fault.ts';
import { clamp } from '../../../math/statistics.ts';
import { STEPS_PER_TICK, type TickRange } from './clock.ts';
import type { Grid } from './grid.ts';

export const MODELS = ['bias', 'scale', 'inverted'] as const;
export type Model = (typeof MODELS)[number];

/** A guess at what one axis did, and so a way to undo it. Its ends are fractions of a tick, and may be infinite. */
export interface Repair extends TickRange {
  readonly sensor: VectorSensor;
  readonly axis: number;
  readonly model: Model;
  /** The offset that was added to the axis, or the factor that it was multiplied by. */
  readonly value: number;
}

export function sameAxis(a: Repair, b: Repair): boolean {
  return a.sensor === b.sensor && a.axis === b.axis;
}

/** A far greater factor would only shrink the axis to nothing, which hides any misfit. */
export function isPlausible({ model, value }: Repair): boolean {
  return model !== 'scale' || (value > 0.1 && value < 2.5);
}

/** What the axis would have read, had it been sound. */
export function repaired({ model, value }: Repair, reading: number): number {
  return model === 'bias' ? reading - value : reading / value;
}

/** Changes the grid in place, inside `within` only. */
export function applyRepair(grid: Grid, repair: Repair, within: TickRange): void {
  const column = grid[repair.sensor][repair.axis];
  const stepAt = (tick: number): number => Math.round(clamp(tick, within.from, within.to) * STEPS_PER_TICK);
  const [gain, offset] = repair.model === 'bias' ? [1, repair.value] : [1 / repair.value, 0];
  for (let step = stepAt(repair.from), end = stepAt(repair.to); step < end; step++) {
    column[step] = gain * column[step] - offset;
  }
}

/** A single jump is explained as well by a fault that ends there as by the opposite one that begins there. */
export function mirrored(repair: Repair): Repair | null {
  const value = repair.model === 'bias' ? -repair.value : 1 / repair.value;
  if (Number.isFinite(repair.from) === Number.isFinite(repair.to)) return null;
  return Number.isFinite(repair.from)
    ? { ...repair, value, from: -Infinity, to: repair.from }
    : { ...repair, value, from: repair.to, to: Infinity };
}
