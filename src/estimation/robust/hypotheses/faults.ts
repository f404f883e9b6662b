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
  readonly sensor: 'gyro' | 'accel' | 'gnss' | 'mag';
  readonly kind: 'scale' | 'bias' | 'missed turn' | 'jump' | 'hard iron' | 'disturbance' | 'field';
  /** If it is of one axis alone. */
  readonly axis?: number;
  readonly cost: number;
}

/** In lists of like faults, since the linearised ratio can rank those but not the faults of two sensors. */
function faultLists({ tuning: { accelGate }, sensors }: Setup): Fault[][] {
  const whole = (sensor: Fault['sensor'], kind: Fault['kind'], cost: number, first: number, sigma: number): Fault => ({
    sensor,
    kind,
    cost,
    first,
    count: 3,
    sigma,
  });
  const eachAxis = (fault: Fault, stride = 1): Fault[] =>
    AXES.map((_, axis) => ({ ...fault, axis, first: fault.first + stride * axis, count: 1 }));
  return [
    eachAxis(whole('gyro', 'scale', K.costGyro, S.GYRO_GAIN, K.jumpGain), 4),
    [
      ...eachAxis(whole('gyro', 'bias', K.costGyro, S.GYRO_BIAS, K.jumpBias)),
      whole('gyro', 'bias', K.costAllGyro, S.GYRO_BIAS, K.jumpBias),
      whole('gyro', 'missed turn', K.costAttitude, S.ATTITUDE, K.jumpAngle),
    ],
    eachAxis(whole('accel', 'bias', K.costAccel, S.ACCEL_BIAS, 2 * accelGate)),
    ...(sensors.gnss ? [[whole('gnss', 'jump', K.costVelocity, S.VELOCITY, K.jumpVelocity)]] : []),
    [whole('mag', 'hard iron', K.costIron, S.HARD_IRON, K.jumpField)],
    [whole('mag', 'disturbance', K.costField, S.DISTURBANCE, K.jumpField)],
    [whole('mag', 'field', K.costField, S.FIELD, K.jumpPlace)],
  ];
}

/** Steps `replay` up to `endSample`, and returns the fault of each kind that explains its innovations best. */
export function faultHypotheses(replay: Filter, endSample: number, trajectory: Trajectory): Hypothesis[] {
  const tape = new Tape();
  replay.observer = tape;
  replay.rejectsOutliers = false;
  while (replay.epoch.gyro.end < endSample) replay.step(trajectory);
  const kinds = faultLists(replay.setup);
  const all = kinds.flat();
  const onsets = findOnsets(tape.last, all);
  // An offset of the accelerometer looks like a wrong tilt, and must not win for want of a rival that blames the gyro.
  const isAccelSuspect = all.some((fault, i) => fault.sensor === 'accel' && onsets[i].logRatio > K.leastLogRatio);
  return kinds.flatMap((faults) => {
    const [best] = faults
      .map((fault) => ({ fault, ...onsets[all.indexOf(fault)] }))
      .sort((a, b) => b.logRatio - b.fault.cost / K.temper - (a.logRatio - a.fault.cost / K.temper));
    const least = K.leastLogRatio * (isAccelSuspect && best.fault.sensor === 'gyro' ? K.rivalShare : 1);
    return best.logRatio > least ? [hypothesisOf(best.fault, best.firstSample)] : [];
  });
}

function hypothesisOf({ sensor, kind, axis, cost, first, count, sigma }: Fault, onsetSample: number): Hypothesis {
  const apply = ({ kalman, gyroNoise, rateSquared, epoch }: Filter): void => {
    kalman.inflateStates(first, count, square(sigma));
    if (sensor === 'gyro' && kind === 'bias' && axis !== undefined) gyroNoise.faultDrift[axis] = square(K.faultWalk);
    // The onset is known only to an epoch, in which a gyro with a wrong scale turns the attitude by this much.
    if (kind === 'scale') kalman.inflateStates(S.ATTITUDE, 3, rateSquared * square(epoch.durationS));
  };
  const name = `${axis === undefined ? sensor : `${sensor}.${AXES[axis]}`} ${kind}`;
  return { name, cost, onsetSample, isMagnetic: sensor === 'mag', apply };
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
