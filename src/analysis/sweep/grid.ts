/** The 64 combinations as a heat map, for the window and the report. */
import { AXES, type VectorSensor } from '../../faults/fault.ts';
import type { SweepRow } from './result.ts';

/** The axes of a sensor that are lost, fewest first. */
export const LOSSES = ['', 'X', 'Y', 'Z', 'XY', 'XZ', 'YZ', 'XYZ'] as const;
/** The colours run from the limit divided by this to the limit times this. */
export const HEAT_REACH = 10;

export function lostAxes({ lost }: Pick<SweepRow, 'lost'>, sensor: VectorSensor): string {
  const axes = AXES.filter((axis) => lost.includes(sensor) || lost.includes(`${sensor}.${axis}`));
  return axes.join('').toUpperCase();
}

export function combinationAt(rows: readonly SweepRow[], accel: string, mag: string): SweepRow | undefined {
  return rows.find((row) => row.group === 'axes' && lostAxes(row, 'accel') === accel && lostAxes(row, 'mag') === mag);
}

/** Where an error lies among the colours: logarithmic, with the limit in the middle. */
export function heatShare(errorDeg: number, limitDeg: number): number {
  return 0.5 + Math.log(errorDeg / limitDeg) / (2 * Math.log(HEAT_REACH));
}
