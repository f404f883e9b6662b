import { angleCurves } from '../curves/angles.ts';
import { emptyCurve, makeCurve, type Curve } from '../curves/curve.ts';
import type { Difference } from './comparison.ts';
import type { Outcome } from './replay.ts';
import type { ReplayCurve } from './result.ts';

export type ReplayCurves = Record<ReplayCurve, Curve>;

/** Curves that the replay does not have are empty. */
export function replayCurves({ estimate, error }: Outcome, cost: Difference | null = null): ReplayCurves {
  const [tiltError, headingError, totalError] = differenceCurves(error);
  const [tiltCost, headingCost, totalCost] = differenceCurves(cost);
  return {
    ...angleCurves(estimate),
    sigmaTilt: makeCurve(estimate.timeS, estimate.sigmaTiltDeg),
    sigmaHeading: makeCurve(estimate.timeS, estimate.sigmaHeadingDeg),
    tiltError,
    headingError,
    totalError,
    tiltCost,
    headingCost,
    totalCost,
  };
}

function differenceCurves(difference: Difference | null): Curve[] {
  if (!difference) return [emptyCurve(), emptyCurve(), emptyCurve()];
  const { timeS, tiltDeg, headingDeg, totalDeg } = difference;
  return [tiltDeg, headingDeg, totalDeg].map((values) => makeCurve(timeS, values));
}
