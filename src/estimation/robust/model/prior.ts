/** What is known of each state before a segment's first sample. */
import { square } from '../../../math/statistics.ts';
import { unit } from '../../../math/vector.ts';
import type { Kalman } from '../kalman.ts';
import type { Setup } from '../setup.ts';
import { CONSTANTS as K } from './constants.ts';
import * as S from './states.ts';

export function writePrior({ tuning, sensors, input }: Setup, x: Float64Array, kalman: Kalman): void {
  const prior = (first: number, count: number, sigma: number): void =>
    kalman.inflateStates(first, count, square(sigma));
  prior(S.VELOCITY, 3, tuning.speed);
  prior(S.WIND, 2, tuning.wind);
  prior(S.MANOEUVRE, 3, K.firstManoeuvre);
  prior(S.DRAG, 1, K.dragSigma);
  prior(S.GYRO_BIAS, 3, tuning.gyroBias);
  prior(S.GYRO_GAIN, 9, tuning.gyroGain);
  prior(S.ACCEL_BIAS, 3, tuning.accelBias);
  prior(S.LEVER_ARM, 3, tuning.leverArm);
  x[S.GNSS_DELAY] = tuning.gnssDelay;
  if (sensors.gnss) prior(S.GNSS_DELAY, 1, K.gnssDelaySigma);
  if (!sensors.mag || !input.field) return;

  // The field's strength and dip are open to correction. Its bearing defines north, unless GNSS does.
  const field = unit(input.field);
  const sigma = input.isFieldGuessed ? K.guessedFieldSigma : K.fieldSigma;
  const declination = Math.atan2(field[1], field[0]);
  x.set(field, S.FIELD);
  kalman.inflate(S.FIELD, [Math.cos(declination), Math.sin(declination), 0], square(sigma));
  kalman.inflate(
    S.FIELD,
    [-Math.sin(declination), Math.cos(declination), 0],
    square(sensors.gnss ? K.gnssNorthSigma : K.northSigma),
  );
  prior(S.FIELD + 2, 1, sigma);
  prior(S.HARD_IRON, 3, tuning.hardIron);
  inflateSoftIron(kalman, tuning.softIron);
  prior(S.DISTURBANCE, 3, Math.max(K.firstDisturbance, tuning.magNoise));
  prior(S.MAG_DELAY, 1, K.magDelaySigma);
}

/** Each of the three scales differs from their mean alike, though only two are states. */
function inflateSoftIron(kalman: Kalman, sigma: number): void {
  kalman.inflateStates(S.SOFT_IRON, 3, square(sigma));
  kalman.inflate(S.SOFT_IRON + 3, [1, 1], square(sigma) / 6);
  kalman.inflate(S.SOFT_IRON + 3, [1, -1], square(sigma) / 2);
}
