import type { Observability, ObservabilityWindow } from './result.ts';
import { followsOn } from './windows.ts';

/**
 * A value at the middle of each window, for the charts of the window and the report. The line reaches the ends of each
 * run of windows, and a NaN breaks it between runs.
 */
export function windowCurve(
  { windows, stepS }: Pick<Observability, 'windows' | 'stepS'>,
  valueOf: (window: ObservabilityWindow) => number,
): { timeS: Float64Array; values: Float32Array } {
  const follows = (index: number): boolean => followsOn(windows, index, stepS);
  const points = windows.flatMap((window, index) => {
    const { start, end } = window;
    const value = valueOf(window);
    return [
      ...(follows(index) ? [] : [[start, value]]),
      [(start + end) / 2, value],
      ...(follows(index + 1) ? [] : [value, NaN].map((last) => [end, last])),
    ];
  });
  return {
    timeS: Float64Array.from(points, ([timeS]) => timeS),
    values: Float32Array.from(points, ([, value]) => value),
  };
}
