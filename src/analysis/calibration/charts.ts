/** The field before and after, beside the Earth's. */
import { longestStepS, type Series } from '../../math/series.ts';
import { DEGREES_PER_RADIAN, norm, subtract } from '../../math/vector.ts';
import type { CompassFit } from './compass-fit.ts';
import type { FieldChart } from './result.ts';
import type { FieldUnit } from './terms.ts';
import type { Comparison } from './validation.ts';

const SHORTEST_GAP_S = 1;

export function chartsOf(
  { before, after }: CompassFit,
  isCorrected: boolean,
  { name, perShare }: FieldUnit,
): FieldChart[] {
  const sampledS = Float64Array.from(before, (comparison) => comparison.timeS);
  const gapS = Math.max(longestStepS(sampledS), SHORTEST_GAP_S);
  // Each point is the index of a comparison. One more after a gap's start breaks the line.
  const points = before.flatMap((_, i) => (sampledS[i + 1] - sampledS[i] > gapS ? [i, i] : [i]));
  const isBreak = (at: number): boolean => points[at] === points[at - 1];
  const timeS = Float64Array.from(points, (i, at) => sampledS[i] + (isBreak(at) ? gapS / 2 : 0));
  const seriesOf = (comparisons: readonly Comparison[], valueOf: (comparison: Comparison) => number): Series => ({
    timeS,
    values: Float32Array.from(points, (i, at) => (isBreak(at) ? NaN : valueOf(comparisons[i]))),
  });
  const chartOf = (title: string, unit: string, valueOf: (comparison: Comparison) => number): FieldChart => ({
    title,
    unit,
    expected: null,
    logged: seriesOf(before, valueOf),
    corrected: isCorrected ? seriesOf(after, valueOf) : null,
  });
  return [
    chartOf(
      'Difference from the Earth’s field',
      name,
      ({ field, expected }) => perShare * norm(subtract(field, expected)),
    ),
    chartOf('Heading error', '°', ({ headingRad }) => -headingRad * DEGREES_PER_RADIAN),
    ...['X', 'Y', 'Z'].map((axis, i) => ({
      ...chartOf(`Field ${axis}`, name, ({ field }) => perShare * field[i]),
      expected: seriesOf(isCorrected ? after : before, ({ expected }) => perShare * expected[i]),
    })),
  ];
}
