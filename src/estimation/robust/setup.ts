import type { Sensors } from '../../flight/flight.ts';
import { norm } from '../../math/vector.ts';
import type { EstimatorInput } from '../estimator.ts';
import type { ScalarChannel } from '../scalars.ts';
import { regimesOf, type RegimeAt } from './model/profiles.ts';
import { tuningOf, type Tuning } from './tuning.ts';

/** What follows from the input and never changes during a replay. */
export interface Setup {
  readonly input: EstimatorInput;
  readonly tuning: Tuning;
  readonly regimeAt: RegimeAt;
  /** Only those whose scalars are switched on. */
  readonly sensors: Sensors;
  /** In the magnetometer's unit; 0 without one. */
  readonly fieldStrength: number;
  /** The scalars that have no model of their own, beyond `y = aᵀ Rᵀ b`. */
  readonly plainScalars: readonly ScalarChannel[];
}

export function setupOf(input: EstimatorInput): Setup {
  const { sensors, scalars } = input;
  const tuning = tuningOf(input);
  const has = (kind: string): boolean => scalars.some((scalar) => scalar.kind === kind);
  const fieldStrength = input.field ? norm(input.field) : 0;
  return {
    input,
    tuning,
    regimeAt: regimesOf(input, tuning),
    sensors: {
      ...sensors,
      accel: has('accel') ? sensors.accel : null,
      mag: has('mag') && fieldStrength > 0 ? sensors.mag : null,
      airspeed: has('pitot') ? sensors.airspeed : null,
    },
    fieldStrength,
    plainScalars: scalars.filter(({ kind }) => kind !== 'accel' && kind !== 'mag' && kind !== 'pitot'),
  };
}
