/** Of several instances of a sensor, the one that the autopilot flew on at each time. */
import { listOf } from '../base/words.ts';
import { indexAtOrAfter, type Interval, type Series, type VectorSeries } from '../math/series.ts';
import { debounced, fromTheStart, withoutRepeats } from './changes.ts';
import { columnsOf, isAllZero } from './dead.ts';
import type { RedundantSensor, SensorSwitch } from './flight.ts';
import type { Change, Offer, SignalOf, Signals } from './signals.ts';
import { intervalsOf } from './timeline.ts';
import { choose } from './vocabularies.ts';

/** The id of a source that is several instances in turn. */
export const IN_USE = 'in-use';
const SHORTEST_USE_S = 0.5;
const ALWAYS: Interval = { startS: -Infinity, endS: Infinity };

export interface Selection<Signal> {
  /** Of several in turn, the first. */
  readonly offer: Offer<Signal>;
  readonly signal: Signal;
  readonly switches: readonly SensorSwitch[];
}

export function offersOf<Sensor extends RedundantSensor>(
  signals: Signals,
  sensor: Sensor,
): readonly Offer<SignalOf<Sensor>>[] {
  const offers: readonly Offer<unknown>[] = signals[sensor] ?? [];
  return offers as readonly Offer<SignalOf<Sensor>>[];
}

/** The devices in use, in turn. One of which the log holds no samples is passed over. Empty if the log does not say. */
export function devicesInUse(signals: Signals, sensor: RedundantSensor): Change<number>[] {
  const offers = offersOf(signals, sensor);
  if (offers.length === 0) return [];
  const logged = (signals.inUse?.(sensor) ?? []).filter(({ state }) => offers.some((offer) => carries(offer, state)));
  return fromTheStart(debounced(logged, SHORTEST_USE_S));
}

/** Reads the source with this id. Without one it reads what was in use, or else the first that reads more than zero. */
export function selectSensor<Sensor extends RedundantSensor>(
  signals: Signals,
  sensor: Sensor,
  noun: string,
  id?: string,
): Selection<SignalOf<Sensor>> | null {
  const offers = offersOf(signals, sensor);
  if (id !== undefined && id !== IN_USE) {
    const chosen = choose(offers, noun, id);
    return chosen && { ...chosen, switches: [] };
  }
  const known = new Map<Offer<SignalOf<Sensor>>, SignalOf<Sensor> | null>();
  const read = (offer: Offer<SignalOf<Sensor>>): SignalOf<Sensor> | null => {
    if (!known.has(offer)) known.set(offer, offer.read());
    return known.get(offer) ?? null;
  };
  const offerOf = (device: number): Offer<SignalOf<Sensor>> | undefined =>
    offers.find((offer) => carries(offer, device) && read(offer));
  const devices = withoutRepeats(devicesInUse(signals, sensor).filter(({ state }) => offerOf(state)));
  const turns = fromTheStart(withoutRepeats(devices.map(({ timeS, state }) => ({ timeS, state: offerOf(state) }))));

  const isAlive = (offer: Offer<SignalOf<Sensor>>): boolean => {
    const signal = read(offer);
    return signal !== null && !isAllZero(signal);
  };
  const offer = turns.at(0)?.state ?? offers.find(isAlive) ?? offers.find(read);
  const signal = offer && read(offer);
  if (!offer || !signal) return null;

  const nameOf = (device: number): string =>
    offers.find((one) => one.device === device)?.source.id ?? `device ${device}`;
  const switches = devices
    .slice(1)
    .map(({ timeS, state }, i) => ({ sensor, timeS, from: nameOf(devices[i].state), to: nameOf(state) }));
  if (turns.length < 2) return { offer, signal, switches };

  const label = `In use: ${listOf([...new Set(turns.map(({ state }) => state.source.id))])} in turn`;
  const pieces = intervalsOf(turns, ALWAYS).map((turn) => ({ ...turn, signal: read(turn.state) ?? signal }));
  return { offer: { ...offer, source: { id: IN_USE, label } }, signal: splice(pieces), switches };
}

function carries({ device }: Offer<unknown>, wanted: number): boolean {
  return device === undefined || device === wanted;
}

/** Joins what each signal holds of its own interval. */
function splice<Signal extends Series | VectorSeries>(pieces: readonly (Interval & { signal: Signal })[]): Signal {
  const ranges = pieces.map(({ signal, startS, endS }) =>
    [startS, endS].map((atS) => indexAtOrAfter(signal.timeS, atS)),
  );
  const timeS = new Float64Array(ranges.reduce((sum, [first, end]) => sum + end - first, 0));
  const columns = columnsOf(pieces[0].signal).map(() => new Float32Array(timeS.length));
  let at = 0;
  pieces.forEach(({ signal }, i) => {
    const [first, end] = ranges[i];
    timeS.set(signal.timeS.subarray(first, end), at);
    columnsOf(signal).forEach((values, axis) => columns[axis].set(values.subarray(first, end), at));
    at += end - first;
  });
  const [x, y, z] = columns;
  return { ...pieces[0].signal, timeS, ...(columns.length === 1 ? { values: x } : { axes: [x, y, z] }) };
}
