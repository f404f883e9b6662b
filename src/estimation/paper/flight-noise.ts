/** How wrong the paper's model is on real motion. The default tuning and the stated uncertainty both rest on it. */
import type { Motion } from '../../flight/flight.ts';
import { GRAVITY_M_S2 } from '../../math/vector.ts';
import { typicalError } from '../measurements/noise.ts';
import type { ScalarKind } from '../scalars.ts';

export interface FlightNoise {
  /** rad/√s. It also has to cover the gyro's bias, which these filters do not estimate. */
  readonly gyro: number;
  /** m/s² × √s. Nearly all of it is the vehicle's own acceleration. */
  readonly accel: number;
  /** A share of the field × √s. */
  readonly mag: number;
}

const POWERED: FlightNoise = { gyro: 0.007, accel: 0.35, mag: 0.15 };
const WINGED: FlightNoise = { ...POWERED, accel: 0.8 };

export const FLIGHT_NOISE: Record<Motion, FlightNoise> = {
  handheld: { gyro: 0.007, accel: 0.25, mag: 0.04 },
  multirotor: POWERED,
  'fixed-wing': WINGED,
  vtol: WINGED,
  tailsitter: WINGED,
  helicopter: POWERED,
  ground: POWERED,
  water: POWERED,
};

/** rad/√s, about an axis whose gyro has no sample. */
export const UNKNOWN_RATE_NOISE = 0.5;

/** The errors of the other scalars last about this long. */
const ERROR_DURATION_S = 2;

/** In the unit of `y` × √s, for a scalar whose `|a| |b|` is `scale`. */
export function noiseDensity(noise: FlightNoise, kind: ScalarKind, scale: number): number {
  if (kind === 'accel') return noise.accel;
  if (kind === 'mag') return noise.mag * scale;
  if (kind === 'cross') return (noise.accel / GRAVITY_M_S2 + noise.mag) * scale;
  return typicalError(kind, scale) * Math.sqrt(ERROR_DURATION_S);
}
