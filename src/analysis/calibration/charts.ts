/** The field before and after, beside the Earth's. */
import type { Series } from '../../math/series.ts';
import { DEGREES_PER_RADIAN, norm, subtract } from '../../math/vector.ts';
import type { CompassFit } from './compass-fit.ts';
import type { FieldChart } from './result.ts';
import type { FieldUnit } from './terms.ts';
import type { Comparison } from './validation.ts';

export function chartsOf(
  { before, after }: CompassFit,
  isCorrected: boolean,
  { name, perShare }: FieldUnit,
): FieldChart[] {
  const timeS = Float64Array.from(before, (comparison) => comparison.timeS);
  const seriesOf = (comparisons: readonly Comparison[], valueOf: (comparison: Comparison) => number): Series => ({
    timeS,
    values: Float32Array.from(comparisons, valueOf),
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
