/**
 * A gyro axis with the wrong sign spins an aircraft up within a second, too fast for the filter to follow. From one of
 * its samples to the next the compass still shows which way the body turned: `m₂ = ΔRᵀ m₁`.
 */
import { percentText } from '../../../base/words.ts';
import type { Sensors } from '../../../flight/flight.ts';
import { indicesWithin } from '../../../math/intervals.ts';
import { conjugate, fromRotationVector, IDENTITY, multiply, rotate } from '../../../math/quaternion.ts';
import { indexAtOrAfter, vectorAt, type Interval, type VectorSeries } from '../../../math/series.ts';
import { norm, RADIANS_PER_DEGREE, subtract, type Vector3 } from '../../../math/vector.ts';
import { channelOf, subjectOf, type Detection, type Instrument } from '../detection.ts';
import { clusters, hull, largest, runsWhere } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { spanText } from '../wording.ts';

const { stepS, pastS, leastSteps, leastGain } = THRESHOLDS.spin;
const { mountingRatio } = THRESHOLDS.compass;
const AS_LOGGED = 3;

/** The squared residual of one step of the compass, over the field's: with gyro X, Y or Z reversed, and as logged. */
interface Step {
  readonly startS: number;
  readonly squares: readonly number[];
}

export function findSpins({ timeS, axes: [x, y, z] }: VectorSeries): Interval[] {
  const least = (THRESHOLDS.manoeuvre.rateDegS * RADIANS_PER_DEGREE) ** 2;
  const runs = runsWhere(timeS, (i) => x[i] ** 2 + y[i] ** 2 + z[i] ** 2 > least);
  return clusters(runs, THRESHOLDS.model.shortestS).map(hull);
}

export function findReversedGyro(instrument: Instrument, sensors: Sensors, spin: Interval): Detection[] {
  const during = rmsOfEach(stepsOf(sensors, spin));
  if (!(Math.min(...during) < during[AS_LOGGED] / 2)) return [];
  const steps = stepsOf(sensors, { startS: spin.startS - pastS, endS: spin.endS });
  const best = largest(
    [0, 1, 2].map((axis) => ({ axis, ...bestOnset(steps, axis) })),
    ({ gain }) => gain,
  );
  const [past, since] = [steps.slice(0, best.first), steps.slice(best.first)];
  const [before, after] = [past, since].map(rmsOfEach);
  const others = Math.min(...after.filter((_, axis) => axis !== best.axis));
  if (since.length < leastSteps || others < Math.max(mountingRatio * after[best.axis], THRESHOLDS.tolerance.mag))
    return [];

  const found = { instrument, axis: best.axis, startS: since[0].startS, endS: spin.endS };
  const evidence = `${subjectOf(found)} had the wrong sign ${spanText(found)}. Reversed, it predicts each reading of the compass from the last to ${percentText(after[best.axis])} of the field, against ${percentText(after[AS_LOGGED])} as logged.`;
  const doubt =
    before[AS_LOGGED] < before[best.axis]
      ? undefined
      : 'A compass that is mounted the wrong way round would look the same.';
  const undoing = [{ channel: channelOf(found), kind: 'invert', startS: found.startS, endS: found.endS }] as const;
  return [{ ...found, kind: 'inverted', evidence, doubt, undoing }];
}

/** The step from which reversing the axis takes the most out of the residuals. */
function bestOnset(steps: readonly Step[], axis: number): { first: number; gain: number } {
  let best = { first: steps.length, gain: 0 };
  for (let first = steps.length - 1, gain = 0; first >= 0; first--) {
    gain += steps[first].squares[AS_LOGGED] - steps[first].squares[axis] - leastGain ** 2;
    if (gain > best.gain) best = { first, gain };
  }
  return best;
}

function rmsOfEach(steps: readonly Step[]): number[] {
  return [0, 1, 2, AS_LOGGED].map((i) =>
    Math.sqrt(steps.reduce((sum, { squares }) => sum + squares[i], 0) / steps.length),
  );
}

function stepsOf({ gyro, mag }: Sensors, within: Interval): Step[] {
  if (!mag) return [];
  const steps: Step[] = [];
  const [first, end] = indicesWithin(mag.timeS, within);
  for (let from = first, to; (to = indexAtOrAfter(mag.timeS, mag.timeS[from] + stepS)) < end && from < end; from = to) {
    const step = { startS: mag.timeS[from], endS: mag.timeS[to] };
    const squares = [0, 1, 2, AS_LOGGED].map((reversed) => {
      const predicted = turned(vectorAt(mag, from), gyro, step, reversed);
      return (norm(subtract(vectorAt(mag, to), predicted)) / norm(predicted)) ** 2;
    });
    if (squares.every(Number.isFinite)) steps.push({ startS: step.startS, squares });
  }
  return steps;
}

/** `ΔRᵀ m`, with one axis of the gyro reversed. */
function turned(field: Vector3, { timeS, axes }: VectorSeries, { startS, endS }: Interval, reversed: number): Vector3 {
  let turn = IDENTITY;
  for (let i = indexAtOrAfter(timeS, startS), fromS = startS; fromS < endS; fromS = timeS[i++]) {
    const [x, y, z] = axes.map(
      (rates, axis) => (axis === reversed ? -1 : 1) * rates[i] * (Math.min(timeS[i], endS) - fromS),
    );
    turn = multiply(turn, fromRotationVector([x, y, z]));
  }
  return rotate(conjugate(turn), field);
}
