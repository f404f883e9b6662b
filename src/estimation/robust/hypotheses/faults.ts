/** What may have gone wrong. A fault is a jump in some states, of a size that the filter then estimates. */
import { AXES } from '../../../faults/fault.ts';
import { square } from '../../../math/statistics.ts';
import type { Filter } from '../filter.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import * as S from '../model/states.ts';
import type { Setup } from '../setup.ts';
import { Tape } from '../smoothing/tape.ts';
import type { Trajectory } from '../trajectory.ts';
import type { Hypothesis } from './hypothesis.ts';
import { findOnsets, type Jump } from './likelihood-ratio.ts';

interface Fault extends Jump {
  readonly name: string;
  readonly cost: number;
  /** The gyro axis that may go on drifting. */
  readonly drifts?: number;
  readonly isScale?: boolean;
}

/** A list a sensor, since the linearised ratio can rank the faults of one sensor but not those of two. */
function faultsBySensor({ tuning: { accelGate }, sensors }: Setup): Fault[][] {
  const each = (name: string, cost: number, first: number, stride: number, sigma: number): Fault[] =>
    AXES.map((axis, i) => ({ name: name.replace(' ', `.${axis} `), cost, first: first + stride * i, count: 1, sigma }));
  return [
    each('gyro scale', K.costGyro, S.GYRO_GAIN, 4, K.jumpGain).map((fault) => ({ ...fault, isScale: true })),
    [
      ...each('gyro bias', K.costGyro, S.GYRO_BIAS, 1, K.jumpBias).map((fault, drifts) => ({ ...fault, drifts })),
      { name: 'gyro bias', cost: K.costAllGyro, first: S.GYRO_BIAS, count: 3, sigma: K.jumpBias },
      { name: 'attitude', cost: K.costAttitude, first: S.ATTITUDE, count: 3, sigma: K.jumpAngle },
    ],
    each('accel bias', K.costAccel, S.ACCEL_BIAS, 1, 2 * accelGate),
    sensors.gnss
      ? [{ name: 'velocity', cost: K.costVelocity, first: S.VELOCITY, count: 3, sigma: K.jumpVelocity }]
      : [],
    [{ name: 'hard iron', cost: K.costIron, first: S.HARD_IRON, count: 3, sigma: K.jumpField }],
    [{ name: 'disturbance', cost: K.costField, first: S.DISTURBANCE, count: 3, sigma: K.jumpField }],
    [{ name: 'field', cost: K.costField, first: S.FIELD, count: 3, sigma: K.jumpPlace }],
  ];
}

/** Steps `replay` up to `endSample`, and returns the fault of each kind that explains its innovations best. */
export function faultHypotheses(replay: Filter, endSample: number, trajectory: Trajectory): Hypothesis[] {
  const tape = new Tape();
  replay.observer = tape;
  replay.rejectsOutliers = false;
  while (replay.epoch.gyro.end < endSample) replay.step(trajectory);
  const kinds = faultsBySensor(replay.setup).filter((faults) => faults.length > 0);
  const all = kinds.flat();
  const onsets = findOnsets(tape.last, all);
  // Once one fault is worth trying so are its weaker rivals, or it would win unopposed.
  const least = K.leastLogRatio * (onsets.some(({ logRatio }) => logRatio > K.leastLogRatio) ? K.rivalShare : 1);
  return kinds.flatMap((faults) => {
    const [best] = faults
      .map((fault) => ({ fault, ...onsets[all.indexOf(fault)] }))
      .sort((a, b) => b.logRatio - b.fault.cost / K.temper - (a.logRatio - a.fault.cost / K.temper));
    return best.logRatio > least ? [hypothesisOf(best.fault, best.firstSample)] : [];
  });
}

function hypothesisOf({ name, cost, first, count, sigma, drifts, isScale }: Fault, onsetSample: number): Hypothesis {
  const apply = ({ kalman, gyroNoise, rateSquared, epoch }: Filter): void => {
    kalman.inflateStates(first, count, square(sigma));
    if (drifts !== undefined) gyroNoise.faultDrift[drifts] = square(K.faultWalk);
    // The onset is known only to an epoch, in which a gyro with a wrong scale turns the attitude by this much.
    if (isScale) kalman.inflateStates(S.ATTITUDE, 3, rateSquared * square(epoch.durationS));
  };
  return { name, cost, onsetSample, isMagnetic: first >= S.HARD_IRON, apply };
}

/** That a gyro axis has been drifting since the oldest checkpoint, or for a little longer. */
export function driftHypotheses(): Hypothesis[] {
  return AXES.map((axis, i) => ({
    name: `gyro.${axis} drift`,
    cost: K.costGyro,
    onsetSample: 0,
    apply: ({ kalman, gyroNoise }) => {
      kalman.inflateStates(S.ATTITUDE + 2, 1, square(K.sameRad));
      kalman.inflateStates(S.GYRO_BIAS + i, 1, square(K.faultWalk) * K.faultMemoryS);
      gyroNoise.faultDrift[i] = square(K.faultWalk);
    },
  }));
}

/** That the gyro is a step noisier or quieter than assumed, unless a rival already has that level. */
export function noiseHypotheses(
  { gyroNoise: { excess }, usesCompass, setup }: Filter,
  rivals: readonly number[],
): Hypothesis[] {
  const least = square(K.leastExcessNoise);
  return [Math.max(excess * K.noiseFactor, least), excess > least ? excess / K.noiseFactor : 0]
    .filter((density) => !rivals.some((rival) => Math.abs(rival - density) < least / 2))
    .map((density) => ({
      name: `gyro noise ${Math.sqrt(density).toPrecision(2)}`,
      cost: density > excess && (usesCompass || setup.sensors.gnss) ? K.costAidedNoise : K.costNoise,
      onsetSample: 0,
      trialS: K.noiseTrialS,
      apply: ({ gyroNoise }) => (gyroNoise.excess = density),
    }));
}

/** That a compass which is taken to be well calibrated is not. Only turning shows it, and that may be long in coming. */
export function calibrationHypotheses({ setup: { tuning, input }, usesCompass }: Filter): Hypothesis[] {
  if (!usesCompass || 'hardIron' in input.settings || tuning.hardIron >= K.uncalibratedIron) return [];
  const apply = ({ kalman }: Filter): void => kalman.inflateStates(S.HARD_IRON, 3, square(K.uncalibratedIron));
  return [{ name: 'uncalibrated', cost: K.costUncalibrated, onsetSample: 0, trialS: K.calibrationTrialS, apply }];
}
