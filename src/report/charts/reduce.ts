import { makeCurve, type Curve } from '../../analysis/curves/curve.ts';
import { envelopeOf } from '../../analysis/curves/envelope.ts';
import type { Interval } from '../../math/series.ts';
import { PLOT_WIDTH } from './drawing.ts';

/** Only the samples that a chart of this range draws, so that the full-rate curve can be freed. */
export function reducedCurve(curve: Curve, range: Interval): Curve {
  const { timeS, values } = envelopeOf(curve, range, PLOT_WIDTH);
  // The envelope marks a break with a NaN, which `makeCurve` drops. It must not infer others from the uneven steps.
  const breaks: number[] = [];
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) breaks.push(i - breaks.length);
  const reduced = makeCurve(timeS, values);
  const gapS = Math.max(curve.gapS, (2 * (range.endS - range.startS)) / PLOT_WIDTH);
  return { ...reduced, gapS, breaks: Uint32Array.from(breaks) };
}

export function reducedCurves<Name extends string>(curves: Record<Name, Curve>, range: Interval): Record<Name, Curve> {
  const entries = Object.entries<Curve>(curves).map(([name, curve]) => [name, reducedCurve(curve, range)]);
  return Object.fromEntries(entries);
}
