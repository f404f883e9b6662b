/** The contract of a vocabulary's table, and the ways of reading its rows. */
import type { Topic } from '../../formats/log.ts';
import { indexAtOrAfter, type Interval, type Series, type VectorSeries } from '../../math/series.ts';
import { changesOf, locate, readFirst, type Place } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change, Signals } from '../signals.ts';
import type { Autopilot, AutopilotEvent } from './autopilot.ts';

/** Leave out what the vocabulary never has. */
export type AutopilotTable = {
  readonly [Name in keyof Autopilot]?: (reader: SignalReader, signals: Signals) => Autopilot[Name];
};

/** The value is the first field, times `scale`, plus `offset`. Any other field only tells one firmware from another. */
export interface ScalarPlace extends Place {
  readonly offset?: number;
}

export const RAD_S_PER_RPM = Math.PI / 30;

export const at = (topic: string, field: string, scale = 1, ...marks: string[]): ScalarPlace => ({
  topic,
  fields: [field, ...marks],
  scale,
});

export function scalarFrom(reader: SignalReader, places: readonly ScalarPlace[]): Series | null {
  return readFirst(reader, places, (topic, place) => {
    const series = reader.series(topic, place.fields[0], place);
    return series && mapped(series, (value) => value + (place.offset ?? 0));
  });
}

/** For a measurement, which firmware logs as zero or less where no sensor is fitted. */
export function positiveFrom(reader: SignalReader, places: readonly ScalarPlace[]): Series | null {
  return readFirst(reader, places, (topic, place) => unlessNeverPositive(reader.series(topic, place.fields[0], place)));
}

export function unlessNeverPositive(series: Series | null): Series | null {
  return series?.values.some((value) => value > 0) ? series : null;
}

export function vectorFrom(reader: SignalReader, places: readonly Place[]): VectorSeries | null {
  return readFirst(reader, places, (topic, place) => reader.vector(topic, place.fields, place));
}

/** Changes the values in place. */
export function mapped(series: Series, convert: (value: number) => number): Series {
  const { values } = series;
  for (let i = 0; i < values.length; i++) values[i] = convert(values[i]);
  return series;
}

/** The largest of some fields, row by row. */
export function largestOf(reader: SignalReader, topic: Topic, fields: readonly string[]): Series | null {
  const samples = reader.samples(topic, fields);
  if (!samples) return null;
  const [values, ...others] = samples.columns;
  for (const other of others) for (let i = 0; i < values.length; i++) if (other[i] > values[i]) values[i] = other[i];
  return { timeS: samples.timeS, values };
}

/** The first of these parameters that is set above zero. */
export function positiveParameter(reader: SignalReader, ...names: string[]): number | undefined {
  return names.map((name) => reader.parameter(name)).find((value) => value !== undefined && value > 0);
}

/** One series from those of several estimators, taking at each time the one that `lane` names. */
export function followLane(byLane: ReadonlyMap<number, Series>, lane: Series | null): Series | null {
  if (byLane.size < 2 || !lane) return [...byLane.values()].at(0) ?? null;
  const changes = changesOf(lane.timeS, lane.values, (number) => (byLane.has(number) ? number : undefined));
  const pieces = changes.map(({ state, timeS }, i) => {
    const series = byLane.get(state) as Series;
    const first = i === 0 ? 0 : indexAtOrAfter(series.timeS, timeS);
    return { series, first, end: indexAtOrAfter(series.timeS, changes.at(i + 1)?.timeS ?? Infinity) };
  });
  const length = pieces.reduce((sum, { first, end }) => sum + end - first, 0);
  const joined = { timeS: new Float64Array(length), values: new Float32Array(length) };
  let count = 0;
  for (const { series, first, end } of pieces) {
    joined.timeS.set(series.timeS.subarray(first, end), count);
    joined.values.set(series.values.subarray(first, end), count);
    count += end - first;
  }
  return length > 0 ? joined : null;
}

/** Null where there are none. */
export function heldSeries(changes: readonly Change<number>[]): Series | null {
  if (changes.length === 0) return null;
  return {
    timeS: Float64Array.from(changes, ({ timeS }) => timeS),
    values: Float32Array.from(changes, ({ state }) => state),
  };
}

export function intervalsWhere({ timeS, values }: Series, holds: (value: number) => boolean): Interval[] {
  const changes = changesOf(timeS, values, holds);
  return changes.flatMap(({ state, timeS: startS }, i) =>
    state ? [{ startS, endS: changes.at(i + 1)?.timeS ?? timeS[timeS.length - 1] }] : [],
  );
}

export type EventName = readonly [AutopilotEvent['kind'], string];

export interface EventPlace extends Pick<Place, 'topic' | 'fields'> {
  /** Each row is an event of its own. Otherwise the first field is a state, and only its changes count. */
  readonly everyRow?: boolean;
  /** From the row's fields, in their order. */
  readonly eventOf: (...values: number[]) => EventName | undefined;
}

/** An event for when a flag is raised. */
export const flag = (topic: string, field: string, ...name: EventName): EventPlace => ({
  topic,
  fields: [field],
  eventOf: (raised) => (raised ? name : undefined),
});

export function eventsFrom(reader: SignalReader, places: readonly EventPlace[]): AutopilotEvent[] {
  const events: AutopilotEvent[] = [];
  for (const [topic, { fields, everyRow, eventOf }] of locate(reader, places)) {
    if (topic.instance !== reader.topics(topic.name)[0].instance) continue;
    const timeS = reader.eventTimesS(topic);
    const columns = fields.map((field) => reader.firstValues(topic, field, topic.rows));
    for (let row = everyRow ? 0 : 1; row < topic.rows; row++) {
      if (Number.isNaN(timeS[row] + columns[0][row])) continue;
      if (!everyRow && columns[0][row] === columns[0][row - 1]) continue;
      const name = eventOf(...columns.map((column) => column[row]));
      if (name) events.push({ timeS: timeS[row], kind: name[0], text: name[1] });
    }
  }
  return events.sort((one, other) => one.timeS - other.timeS);
}

export type EventMessage = readonly [RegExp, ...EventName];

/** An event and the message about it are written within this of each other. */
const SAME_EVENT_S = 1;

/** Adds the events that only a message tells of. */
export function withMessageEvents(
  reader: SignalReader,
  known: readonly AutopilotEvent[],
  messages: readonly EventMessage[],
): AutopilotEvent[] {
  const events = [...known];
  for (const { timeS, text: message } of reader.log.messages) {
    const [, kind, text] = messages.find(([pattern]) => pattern.test(message)) ?? [];
    if (timeS === null || !kind || !text) continue;
    const isKnown = events.some((event) => event.text === text && Math.abs(event.timeS - timeS) < SAME_EVENT_S);
    if (!isKnown) events.push({ timeS, kind, text });
  }
  return events.sort((one, other) => one.timeS - other.timeS);
}
