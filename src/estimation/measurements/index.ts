import type { Channel } from '../../faults/fault.ts';
import type { Motion, Sensors } from '../../flight/flight.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { EstimatorName } from '../estimator.ts';
import { OPTIONAL_SCALARS, type OptionalScalar, type ScalarChannel } from '../scalars.ts';
import { customScalar, landmarkScalar } from './given.ts';
import { pitotScalar } from './pitot.ts';
import { tiltScalar } from './tilt.ts';
import { axisScalars, crossScalars, SPECIFIC_FORCE_AT_REST } from './vectors.ts';

interface Measurement {
  /** What builds its channels, or null if the log lacks a sensor that they need. */
  readonly builder: (sensors: Sensors) => ((field: Vector3 | null) => ScalarChannel[]) | null;
  /** The sensors whose faults reach it. */
  readonly sensors: readonly Channel[];
  readonly onByDefault: (motion: Motion, estimator: EstimatorName) => boolean;
}

const MEASUREMENTS: Record<OptionalScalar, Measurement> = {
  tilt: {
    sensors: ['baro', 'range'],
    builder: ({ baro, range }) => baro && range && (() => [tiltScalar(baro, range)]),
    // Only the user can know that the ground was flat.
    onByDefault: () => false,
  },
  pitot: {
    sensors: ['airspeed', 'gnss'],
    builder: ({ airspeed, gnss }) => airspeed && gnss && (() => [pitotScalar(airspeed, gnss)]),
    // The paper's filters take the wind to be nil.
    onByDefault: (motion, estimator) => motion === 'fixed-wing' && (estimator === 'robust' || estimator === 'smoother'),
  },
  landmarks: {
    sensors: [],
    builder: ({ landmarks }) => landmarks && (() => [landmarkScalar(landmarks)]),
    onByDefault: () => true,
  },
  cross: {
    sensors: ['accel', 'mag'],
    builder: ({ accel, mag }) => accel && mag && ((field) => (field ? crossScalars(accel, mag, field) : [])),
    // It repeats what the six axes say, and spreads a fault of one of them.
    onByDefault: () => false,
  },
  custom: {
    sensors: [],
    builder: ({ customScalars }) => (customScalars.length ? () => customScalars.map(customScalar) : null),
    onByDefault: () => true,
  },
};

/** The axes that the log has, then those of the `enabled` scalars that it allows. */
export function buildScalars(
  sensors: Sensors,
  field: Vector3 | null,
  enabled: readonly OptionalScalar[],
): ScalarChannel[] {
  const { accel, mag } = sensors;
  return [
    ...(accel ? axisScalars('accel', accel, SPECIFIC_FORCE_AT_REST) : []),
    ...(mag && field ? axisScalars('mag', mag, field) : []),
    ...OPTIONAL_SCALARS.filter((kind) => enabled.includes(kind)).flatMap(
      (kind) => MEASUREMENTS[kind].builder(sensors)?.(field) ?? [],
    ),
  ];
}

export function availableScalars(sensors: Sensors): OptionalScalar[] {
  return OPTIONAL_SCALARS.filter((kind) => MEASUREMENTS[kind].builder(sensors));
}

export function defaultScalars(sensors: Sensors, motion: Motion, estimator: EstimatorName): OptionalScalar[] {
  return availableScalars(sensors).filter((kind) => MEASUREMENTS[kind].onByDefault(motion, estimator));
}

/** The channels of the log that a scalar is made from. */
export function sensorChannelsOf({ id, kind }: ScalarChannel): readonly Channel[] {
  return kind === 'accel' || kind === 'mag' ? [id as Channel] : MEASUREMENTS[kind].sensors;
}
