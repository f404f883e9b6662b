/** Each physical sensor of a log, for cross-checks and calibration. */
import type { Log } from '../formats/log.ts';
import type { Interval } from '../math/series.ts';
import { fromTheStart } from './changes.ts';
import { REDUNDANT_SENSORS, type RedundantSensor } from './flight.ts';
import { devicesInUse, offersOf } from './in-use.ts';
import { changesIn } from './places.ts';
import type { Offer, SignalOf } from './signals.ts';
import { intervalsWhere } from './timeline.ts';
import { openSignals, type OpenSignals } from './vocabularies.ts';

/** Without a `device` it is the autopilot's own choice, and may be the same chip as another of the list. */
export interface SensorInstance<Signal> extends Offer<Signal> {
  /** When the autopilot flew on it. Where the log does not say, the best source is taken to be flown throughout. */
  readonly flown: readonly Interval[];
  /** When the autopilot flagged it unhealthy. `read` leaves out such samples of all but an IMU. */
  unhealthy(): Interval[];
}

export type SensorInstances = { readonly [Sensor in RedundantSensor]: readonly SensorInstance<SignalOf<Sensor>>[] };

/** In the log's order of instances, each from its best topic. Nothing but the choice of sensors is read yet. */
export function sensorInstances(log: Log): SensorInstances {
  const open = openSignals(log);
  return Object.fromEntries(REDUNDANT_SENSORS.map((sensor) => [sensor, instancesOf(open, sensor)])) as never;
}

function instancesOf({ reader, signals }: OpenSignals, sensor: RedundantSensor): SensorInstance<unknown>[] {
  const offers = offersOf(signals, sensor);
  const timeS = reader.clockTimes()?.timeS;
  const span = { startS: timeS?.at(0) ?? 0, endS: timeS?.at(-1) ?? 0 };
  const inUse = devicesInUse(signals, sensor);

  // While the autopilot stays on one device, a topic that follows its choice is that device's.
  const onlyDevice = inUse.length === 1 ? inUse[0].state : undefined;
  const named = offers.map((offer) => ({ ...offer, device: offer.device ?? onlyDevice }));
  const isCovered = inUse.length > 0 && inUse.every(({ state }) => named.some(({ device }) => device === state));
  const best = named.filter(
    ({ device }, i) =>
      named.findIndex((other) => other.device === device) === i && !(isCovered && device === undefined),
  );

  const flownOf = (offer: Offer<unknown>): Interval[] => {
    if (!isCovered) return offer === best[0] ? [span] : [];
    return intervalsWhere(inUse, span, (device) => device === offer.device);
  };
  const unhealthyOf = ({ topic, healthField }: Offer<unknown>): Interval[] =>
    intervalsWhere(fromTheStart(changesIn(reader, topic, healthField ?? '', Boolean)), span, (healthy) => !healthy);
  const orderOf = ({ device }: Offer<unknown>): number =>
    device === undefined ? -1 : (offers.findLast((offer) => offer.device === device)?.index ?? 0);
  return best
    .map((offer) => ({ ...offer, flown: flownOf(offer), unhealthy: () => unhealthyOf(offer) }))
    .sort((one, other) => orderOf(one) - orderOf(other));
}
