/** How far the estimator in use takes each sensor to be wrong, as densities of white noise. */
import type { EstimatorInput, EstimatorName } from '../../estimation/estimator.ts';
import { FLIGHT_NOISE, noiseDensity, UNKNOWN_RATE_NOISE } from '../../estimation/paper/flight-noise.ts';
import { CONSTANTS } from '../../estimation/robust/model/constants.ts';
import { regimesOf } from '../../estimation/robust/model/profiles.ts';
import { tuningOf } from '../../estimation/robust/tuning.ts';
import type { ScalarKind } from '../../estimation/scalars.ts';
import { typicalStepS } from '../../math/series.ts';

export interface NoiseModel {
  /** rad/√s, about an axis whose gyro works, and about one whose gyro is lost. */
  readonly gyro: number;
  readonly unknownRate: number;
  /** In the unit of `y` × √s, for a scalar whose `|a| |b|` is `scale`. The accelerometer's is that against gravity. */
  readonly scalar: (kind: ScalarKind, scale: number) => number;
  /** m/s² × √s, against the specific force that GNSS gives. Null for an estimator that does not use GNSS so. */
  readonly accelWithGnss: number | null;
  /**
   * The same for the motion profile, which stands in for a lost axis of the accelerometer. Infinite along an axis on
   * which the profile expects no particular specific force.
   */
  readonly profileWithGnss: (axis: number, atS: number) => number;
}

/** About how long a manoeuvre lasts, and a sensor's error in flight. */
export const MANOEUVRE_S = 1;

export function noiseModelOf(estimator: EstimatorName, input: EstimatorInput): NoiseModel {
  const flight = FLIGHT_NOISE[input.motion];
  const unaided = (kind: ScalarKind, scale: number): number => noiseDensity(flight, kind, scale);
  if (estimator === 'paper' || estimator === 'fixed-gain')
    return {
      gyro: flight.gyro,
      unknownRate: UNKNOWN_RATE_NOISE,
      scalar: unaided,
      accelWithGnss: null,
      profileWithGnss: () => Infinity,
    };

  const tuning = tuningOf(input);
  const fixStepS = (input.sensors.gnss && typicalStepS(input.sensors.gnss.timeS)) || MANOEUVRE_S;
  const regimeAt = regimesOf(input, tuning);
  // The setting is a floor. The filter learns the field's disturbance on top of it, beginning with this.
  const mag = Math.hypot(tuning.magNoise, CONSTANTS.firstDisturbance);
  return {
    gyro: tuning.gyroNoise,
    unknownRate: UNKNOWN_RATE_NOISE,
    scalar: (kind, scale) => (kind === 'mag' ? mag * scale * Math.sqrt(MANOEUVRE_S) : unaided(kind, scale)),
    // An acceleration is the difference of two velocities a manoeuvre apart, each the mean of the fixes in one.
    accelWithGnss: Math.hypot(tuning.accelNoise, (tuning.gnssNoise * Math.sqrt(2 * fixStepS)) / MANOEUVRE_S),
    profileWithGnss(axis, atS) {
      const { falls, leastManoeuvre, manoeuvreTimeS } = regimeAt(atS, true)[axis];
      // Over times longer than its own, a Gauss-Markov process is white noise of density σ √(2τ).
      return falls ? leastManoeuvre * Math.sqrt(2 * manoeuvreTimeS) : Infinity;
    },
  };
}
