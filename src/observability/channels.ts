import { availableScalars, buildScalars, sensorChannelsOf } from '../estimation/measurements/index.ts';
import type { OptionalScalar, ScalarChannel } from '../estimation/scalars.ts';
import type { Fault } from '../faults/fault.ts';
import { sensorOf } from '../faults/kinds.ts';
import type { Flight } from '../flight/flight.ts';
import type { Interval } from '../math/series.ts';
import type { Vector3 } from '../math/vector.ts';

export interface ObservedChannel extends ScalarChannel {
  /** When it tells nothing, although it has samples. */
  readonly outages?: readonly Interval[];
}

export interface ObservedChannels {
  /** Those that the estimator gets. */
  readonly scalars: readonly ObservedChannel[];
  /** Those that it could have had. One that has the id of a scalar stands for that scalar made whole. */
  readonly candidates: readonly ScalarChannel[];
}

/** The channels of an unfaulted flight under these faults. A stuck or biased axis counts as lost, like one that is off. */
export function observedChannels(
  { sensors }: Flight,
  field: Vector3 | null,
  enabled: readonly OptionalScalar[],
  faults: readonly Fault[],
): ObservedChannels {
  const wanted = availableScalars(sensors).filter((kind) => kind !== 'cross' || enabled.includes(kind));
  const all = buildScalars(sensors, field, wanted);
  const scalars = all
    .filter(({ kind }) => kind === 'accel' || kind === 'mag' || enabled.includes(kind))
    .map((scalar) => ({ ...scalar, outages: outagesOf(scalar, faults) }));
  // The cross product adds no rotation that its six axes do not show, so it is never what would have helped.
  return { scalars, candidates: all.filter(({ kind }) => kind !== 'cross') };
}

export function outagesOf(scalar: ScalarChannel, faults: readonly Fault[]): Interval[] {
  const needed = sensorChannelsOf(scalar);
  return faults
    .filter(({ channel }) =>
      needed.some((need) => [need, sensorOf(need)].includes(channel) || need === sensorOf(channel)),
    )
    .map(({ startS = -Infinity, endS = Infinity }) => ({ startS, endS }));
}
