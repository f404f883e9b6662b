import { availableScalars, buildScalars, sensorChannelsOf } from '../estimation/measurements/index.ts';
import type { OptionalScalar, ScalarChannel } from '../estimation/scalars.ts';
import type { Channel, Fault } from '../faults/fault.ts';
import { sensorOf } from '../faults/kinds.ts';
import type { Sensors } from '../flight/flight.ts';
import type { Interval } from '../math/series.ts';
import type { Vector3 } from '../math/vector.ts';

/** A flight as it was logged. Faults are applied to it as outages. */
export interface ObservedChannels {
  readonly sensors: Sensors;
  /** Those that the estimator gets. */
  readonly scalars: readonly ScalarChannel[];
  /** Those that the log allows, but that are switched off. */
  readonly unused: readonly ScalarChannel[];
}

export function observedChannels(
  sensors: Sensors,
  field: Vector3 | null,
  enabled: readonly OptionalScalar[],
): ObservedChannels {
  // The cross product adds no rotation that its six axes do not show, so it is never what would have helped.
  const wanted = availableScalars(sensors).filter((kind) => kind !== 'cross' || enabled.includes(kind));
  const all = buildScalars(sensors, field, wanted);
  const isUsed = ({ kind }: ScalarChannel): boolean => kind === 'accel' || kind === 'mag' || enabled.includes(kind);
  return { sensors, scalars: all.filter(isUsed), unused: all.filter((scalar) => !isUsed(scalar)) };
}

/** When a fault is on one of the `needed` channels. A stuck or biased axis counts as lost, like one that is off. */
export function outagesOf(needed: readonly Channel[], faults: readonly Fault[]): Interval[] {
  return faults
    .filter(({ channel }) =>
      needed.some((need) => [need, sensorOf(need)].includes(channel) || need === sensorOf(channel)),
    )
    .map(({ startS = -Infinity, endS = Infinity }) => ({ startS, endS }));
}

export const scalarOutages = (scalar: ScalarChannel, faults: readonly Fault[]): Interval[] =>
  outagesOf(sensorChannelsOf(scalar), faults);

/** An axis of a vector sensor can be imagined whole without any samples. */
export const isAxis = ({ kind }: ScalarChannel): boolean => kind === 'accel' || kind === 'mag';
