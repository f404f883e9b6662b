/** That the estimate is too far off for any linearisation, and has to start again. */
import { Matrix } from 'ml-matrix';
import { square } from '../../../math/statistics.ts';
import { splitTiltHeading } from '../../../math/tilt-heading.ts';
import type { Filter } from '../filter.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import * as S from '../model/states.ts';
import type { Hypothesis } from './hypothesis.ts';
import { fittedSeeds, headingSeeds, type Seed } from './starts.ts';

const difference = { tiltRad: 0, headingRad: 0, totalRad: 0 };

/** From a fresh fit at `earlier`, if that is far from its attitude: with a sound gyro, and with a faulty one. */
export function lostHypotheses(earlier: Filter, endSample: number): Hypothesis[] {
  const { setup, epoch, state } = earlier;
  const isFar = ({ attitude, covariance }: Seed): boolean => {
    const { tiltRad, headingRad } = splitTiltHeading(attitude, state.attitude, difference);
    const isBeyond = (angle: number, variance: number): boolean => square(angle) > square(K.lostRad) + variance;
    // While the gyro works, a heading that differs is far more likely a disturbed field.
    return (
      isBeyond(tiltRad, covariance[0] + covariance[4]) || (epoch.lostAxes > 0 && isBeyond(headingRad, covariance[8]))
    );
  };
  const scalars = setup.input.scalars.filter(({ kind }) => earlier.usesCompass || (kind !== 'mag' && kind !== 'cross'));
  const seeds = fittedSeeds({ ...setup, input: { ...setup.input, scalars } }, epoch.middle, endSample);
  if (!seeds.every(isFar)) return [];
  return seeds.slice(0, 2).flatMap(({ attitude, covariance }) =>
    [0, 1].map((faulty) => ({
      name: faulty ? 'restart with a faulty gyro' : 'restart',
      cost: K.costRestart,
      onsetSample: epoch.gyro.end,
      apply: (filter: Filter): void => {
        filter.restart(attitude, covariance);
        filter.kalman.inflateStates(S.GYRO_BIAS, 3, faulty * square(K.jumpBias));
        for (let i = 0; i < 3; i++) filter.kalman.inflateStates(S.GYRO_GAIN + 4 * i, 1, faulty * square(K.jumpGain));
      },
    })),
  );
}

/** That the compass is steadily wrong, by too little for any alarm. GNSS shows it as the vehicle manoeuvres. */
export function compassCheck(): Hypothesis {
  const apply = (filter: Filter): void => {
    filter.kalman.inflateStates(S.ATTITUDE + 2, 1, square(K.seedSigma));
    filter.usesCompass = false;
  };
  return { name: 'no compass', cost: K.costCompass, onsetSample: 0, trialS: K.calibrationTrialS, apply };
}

/** That the compass has misled since `earlier`, so that the heading may be any, and only GNSS can show it. */
export function compassHypotheses({ state, epoch }: Filter, cost: number): Hypothesis[] {
  const [w, x, y, z] = state.attitude;
  const covariance = Matrix.eye(3, 3, square(K.sameRad)).to1DArray();
  return headingSeeds({ attitude: [w, x, y, z], covariance, cost }).map((seed) => ({
    name: 'no compass',
    cost,
    onsetSample: epoch.gyro.end,
    apply: (filter) => {
      filter.restart(seed.attitude, seed.covariance);
      filter.usesCompass = false;
    },
  }));
}
