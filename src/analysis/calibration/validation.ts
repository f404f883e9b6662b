/** How well a correction does on windows that its fit left out, and how far it moves when they are. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { conjugate, rotate } from '../../math/quaternion.ts';
import {
  add,
  cross,
  DEGREES_PER_RADIAN,
  norm,
  RADIANS_PER_DEGREE,
  scaled,
  subtract,
  type Vector3,
} from '../../math/vector.ts';
import { headingErrorRad, type Fit } from './fit.ts';
import { fieldVector, LOCAL, SHARED, TERMS } from './model.ts';
import { solve, weightedSum } from './normal-equations.ts';
import { isFree, priorOf, type Freedom } from './priors.ts';
import type { FieldError } from './result.ts';
import type { Sample, Window } from './windows.ts';

const FOLDS = 8;
/** A heading less certain than this is taken from the compass, so that its error is not counted as the compass's. */
const TRUSTED_HEADING_RAD = 6 * RADIANS_PER_DEGREE;

/** The unknowns again with each run of neighbouring windows left out in turn. */
export interface Folds {
  readonly solutions: readonly Float64Array[];
  readonly foldOf: (windowIndex: number) => number;
}

export interface Comparison {
  readonly timeS: number;
  readonly field: Vector3;
  readonly expected: Vector3;
  readonly headingRad: number;
  readonly onGround: boolean;
  /** In the RMS: less in a window that the fit took for an outlier, and none on the ground of a log that flew. */
  readonly weight: number;
}

export function foldsOf({ equations, weights }: Fit, freedom: Freedom): Folds {
  const count = Math.min(FOLDS, equations.length);
  const foldOf = (index: number): number => Math.floor((index * count) / equations.length);
  const solutions = Array.from({ length: count }, (_, fold) => {
    const others = weights.map((weight, i) => (foldOf(i) === fold ? 0 : weight));
    return solve(weightedSum(equations, others), priorOf(freedom)).shared;
  });
  return { solutions, foldOf };
}

/** The standard deviation of any figures that follow from the unknowns: the larger of the fit's own and the jackknife's. */
export function sigmasOf(
  fit: Fit,
  { solutions }: Folds,
  figures: (shared: Float64Array) => readonly number[],
): number[] {
  const centre = figures(fit.shared);
  const spread = (points: readonly Float64Array[]): number[] => {
    const moved = points.map(figures);
    return centre.map((value, i) => Math.hypot(...moved.map((other) => other[i] - value)));
  };
  const covariance = Matrix.from1DArray(SHARED, SHARED, fit.covariance);
  const root = new CholeskyDecomposition(Matrix.add(covariance, covariance.transpose()).div(2)).lowerTriangularMatrix;
  const own = spread(Array.from({ length: SHARED }, (_, j) => fit.shared.map((value, i) => value + root.get(i, j))));
  return spread(solutions).map((sigma, i) => Math.max(own[i], sigma * Math.sqrt(1 - 1 / solutions.length)));
}

/** Sets a field, given for each sample, against the Earth's as it was `lagS` before the sample's attitude. */
export function compareFields(
  fit: Fit,
  freedom: Freedom,
  fieldOf: (sample: Sample, windowIndex: number) => Vector3,
  lagS = 0,
): Comparison[] {
  const { shared, direction, windows } = fit;
  const strength = 1 + (isFree(freedom, 'strength') ? shared[TERMS.strength.at] : 0);
  const dipRad = direction.dipRad + (isFree(freedom, 'dip') ? shared[TERMS.dip.at] : 0);
  const flew = windows.some(({ onGround }) => !onGround);
  return windows.flatMap((window, index) => {
    const fields = window.samples.map((sample) => fieldOf(sample, index));
    const inWorld = window.samples.map(({ attitude, rateRadS }, i) =>
      rotate(attitude, add(fields[i], scaled(cross(rateRadS, fields[i]), lagS))),
    );
    const middleRad =
      direction.declinationRad + headingErrorRad(window, inWorld, direction.declinationRad, TRUSTED_HEADING_RAD);
    const weight = flew && window.onGround ? 0 : fit.weights[index] * fit.dispersion;
    return window.samples.map(({ timeS, attitude, rateRadS }, i) => {
      const bearingRad = middleRad + fit.locals[index][LOCAL.drift] * (timeS - window.middleS);
      const earth = rotate(conjugate(attitude), fieldVector(strength, dipRad, bearingRad));
      const turnRad = Math.atan2(inWorld[i][1], inWorld[i][0]) - bearingRad;
      const expected = subtract(earth, scaled(cross(rateRadS, earth), lagS));
      return {
        timeS,
        field: fields[i],
        expected,
        headingRad: Math.atan2(Math.sin(turnRad), Math.cos(turnRad)),
        onGround: window.onGround,
        weight,
      };
    });
  });
}

export function errorOf(comparisons: readonly Comparison[]): FieldError {
  const total = comparisons.reduce((sum, { weight }) => sum + weight, 0);
  const rms = (size: (comparison: Comparison) => number): number =>
    Math.sqrt(comparisons.reduce((sum, comparison) => sum + comparison.weight * size(comparison) ** 2, 0) / total);
  return {
    field: rms(({ field, expected }) => norm(subtract(field, expected))),
    headingDeg: rms(({ headingRad }) => headingRad) * DEGREES_PER_RADIAN,
  };
}

/** The RMS spread of a level direction as the body sees it, which is 0 without motion and 1 for a full circle. */
export function turnOf(windows: readonly Window[]): number {
  const seen = windows.flatMap(({ samples }) => samples.map(({ attitude }) => rotate(conjugate(attitude), [1, 0, 0])));
  return Math.sqrt(Math.max(0, 1 - (norm(seen.reduce(add, [0, 0, 0])) / seen.length) ** 2));
}
