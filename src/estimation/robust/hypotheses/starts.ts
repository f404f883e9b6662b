/** The attitudes that a segment may start from, each with its covariance and how unlikely it is. */
import { inverse, Matrix } from 'ml-matrix';
import { angleBetweenRad, fromRotationVector, multiply, type Quaternion } from '../../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';
import { square } from '../../../math/statistics.ts';
import { fitAttitudes } from '../../start.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import type { Setup } from '../setup.ts';
import { UNKNOWN_RAD } from '../uncertainty.ts';

export interface Seed {
  readonly attitude: Quaternion;
  /** 3×3, rad². */
  readonly covariance: readonly number[];
  /** Its prior, as negative log odds. */
  readonly cost: number;
}

/** A given start leads at first, and is a prior on the fitted ones, which are linearised nearer to the truth. */
export function withGivenStart(given: Quaternion, fitted: readonly Seed[]): Seed[] {
  const costOf = ({ attitude }: Seed): number =>
    Math.min(square(angleBetweenRad(attitude, given) / K.seedSigma) / 2, K.givenOdds);
  const least = Math.min(...fitted.map(costOf));
  return [
    { attitude: given, covariance: Matrix.eye(3, 3, square(K.seedSigma)).to1DArray(), cost: -1 },
    ...fitted.map((seed) => ({ ...seed, cost: seed.cost + costOf(seed) - least })),
  ];
}

/** What fits the second after `sample`, reading nothing from `limit` on. */
export function fittedSeeds({ input, sensors }: Setup, sample: number, limit: number): Seed[] {
  return fitAttitudes(input, sample, limit).flatMap(({ attitude, information, excessCost }) => {
    const known = Matrix.from1DArray(3, 3, information).div(K.startCaution);
    const P = inverse(known.add(Matrix.eye(3, 3, 1 / square(UNKNOWN_RAD))));
    // sin²(tilt / 2): vehicles seldom start upside down.
    const inversion = input.motion === 'handheld' ? 0 : square(attitude[1]) + square(attitude[2]);
    const seed = { attitude, covariance: P.to1DArray(), cost: excessCost / 2 + K.invertedCost * inversion };
    if (seed.cost > K.prune) return [];
    const isOnlyHeadingOpen = P.get(2, 2) > 1 && P.get(0, 0) + P.get(1, 1) < 1;
    return sensors.gnss && isOnlyHeadingOpen ? headingSeeds(seed) : [seed];
  });
}

/** GNSS will show the heading, but only to a filter that is already near it: so one starts on each bearing. */
export function headingSeeds({ attitude, covariance, cost }: Seed): Seed[] {
  const tilt = Matrix.from1DArray(3, 3, covariance)
    .setRow(2, [0, 0, 0])
    .setColumn(2, [0, 0, square(K.seedSigma)]);
  return Array.from({ length: K.headingSeeds }, (_, k) => {
    const turn = fromRotationVector([0, 0, (2 * Math.PI * k) / K.headingSeeds]);
    const T = Matrix.from1DArray(3, 3, matrixFromQuaternion(turn));
    return { attitude: multiply(turn, attitude), covariance: T.mmul(tilt).mmul(T.transpose()).to1DArray(), cost };
  });
}
