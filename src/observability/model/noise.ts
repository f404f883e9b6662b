/** How far the estimator in use takes each sensor to be wrong, as densities of white noise. */
import type { EstimatorInput, EstimatorName } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { FLIGHT_NOISE, noiseDensity, UNKNOWN_RATE_NOISE } from '../../estimation/paper/flight-noise.ts';
import type { ScalarKind } from '../../estimation/scalars.ts';
import { resolveSettings } from '../../estimation/settings.ts';

export interface NoiseModel {
  /** rad/√s, about an axis whose gyro works, and about one whose gyro is lost. */
  readonly gyro: number;
  readonly unknownRate: number;
  /** In the unit of `y` × √s, for a scalar whose `|a| |b|` is `scale`. The accelerometer's is that against gravity. */
  readonly scalar: (kind: ScalarKind, scale: number) => number;
  /** m/s² × √s, against the specific force that GNSS gives. Null for an estimator that does not use GNSS so. */
  readonly accelWithGnss: number | null;
}

/** About how long a manoeuvre lasts, and a sensor's error in flight. */
export const MANOEUVRE_S = 1;

export function noiseModelOf(estimator: EstimatorName, input: EstimatorInput): NoiseModel {
  const flight = FLIGHT_NOISE[input.motion];
  const unaided = (kind: ScalarKind, scale: number): number => noiseDensity(flight, kind, scale);
  if (estimator === 'paper' || estimator === 'fixed-gain')
    return { gyro: flight.gyro, unknownRate: UNKNOWN_RATE_NOISE, scalar: unaided, accelWithGnss: null };

  const settings = resolveSettings(ESTIMATORS[estimator].settings(input), input.settings);
  const [gyro, accel, mag, gnss] = ['gyroNoise', 'accelNoise', 'magNoise', 'gnssNoise'].map((name) =>
    Number(settings[name]),
  );
  return {
    gyro,
    unknownRate: UNKNOWN_RATE_NOISE,
    scalar: (kind, scale) => (kind === 'mag' ? mag * scale * Math.sqrt(MANOEUVRE_S) : unaided(kind, scale)),
    // An acceleration is the difference of two velocities, a manoeuvre apart.
    accelWithGnss: Math.hypot(accel, gnss * Math.sqrt(2 / MANOEUVRE_S)),
  };
}
