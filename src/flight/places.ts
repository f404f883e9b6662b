/** A vocabulary lists the places where a signal may be, best first. These read the first that a log has. */
import { findField, readFloat64 } from '../formats/columns.ts';
import type { Topic } from '../formats/log.ts';
import type { Series, VectorSeries } from '../math/series.ts';
import { isConstant, unlessAllZero } from './dead.ts';
import type { Source } from './flight.ts';
import type { SampleOptions, SignalReader } from './signal-reader.ts';
import type { Change, Offer, VectorOffer } from './signals.ts';

/** In rad/s, m/s², gauss or m/s. Noise that is read as a float is mostly far past it. */
const BEYOND_ANY_SENSOR = 5000;

export interface Place extends SampleOptions {
  readonly topic: string;
  readonly fields: readonly string[];
  /** The names that a flag has had which is zero while the sensor is unhealthy. An offer leaves those rows out. */
  readonly healthFields?: readonly string[];
}

/** A field that holds a state. A value whose state is undefined says nothing. */
export interface ChangePlace<State> extends Pick<Place, 'topic' | 'fields'> {
  readonly stateOf: (value: number) => State | undefined;
}

/** `gyro_rad[0]`, `gyro_rad[1]`, … */
export function elements(name: string, count = 3): string[] {
  return Array.from({ length: count }, (_, index) => `${name}[${index}]`);
}

/** `GyrX`, `GyrY`, `GyrZ`. */
export function xyz(prefix: string): string[] {
  return ['X', 'Y', 'Z'].map((axis) => prefix + axis);
}

export function sourceOf({ name, instance }: Topic, meaning?: string): Source {
  const id = instance === 0 ? name : `${name}:${instance}`;
  return { id, label: meaning ? `${meaning} (${id})` : id };
}

/** Each instance of each place that the log has. */
export function locate<Row extends Pick<Place, 'topic' | 'fields'>>(
  reader: SignalReader,
  places: readonly Row[],
): [Topic, Row][] {
  return places.flatMap((place) =>
    reader.topics(place.topic, place.fields).map((topic): [Topic, Row] => [topic, place]),
  );
}

export function readFirst<Row extends Pick<Place, 'topic' | 'fields'>, Signal>(
  reader: SignalReader,
  places: readonly Row[],
  read: (topic: Topic, place: Row) => Signal | null,
): Signal | null {
  for (const [topic, place] of locate(reader, places)) {
    const signal = read(topic, place);
    if (signal !== null) return signal;
  }
  return null;
}

export function firstSeries(reader: SignalReader, places: readonly Place[]): Series | null {
  return readFirst(reader, places, (topic, place) => unlessAllZero(reader.series(topic, place.fields[0], place)));
}

/** The changes of the first place's field. */
export function firstChanges<State>(reader: SignalReader, places: readonly ChangePlace<State>[]): Change<State>[] {
  const found = readFirst(reader, places, (topic, { fields, stateOf }) => {
    const changes = changesIn(reader, topic, fields[0], stateOf);
    return changes.length > 0 ? changes : null;
  });
  return found ?? [];
}

/** Empty if there is no such topic or field. */
export function changesIn<State>(
  reader: SignalReader,
  topic: Topic | undefined,
  field: string,
  stateOf: (value: number) => State | undefined,
): Change<State>[] {
  if (!topic || !findField(topic, field)) return [];
  return changesOf(reader.eventTimesS(topic), readFloat64(reader.log, topic, field), (value) =>
    Number.isFinite(value) ? stateOf(value) : undefined,
  );
}

/** A value whose state is undefined says nothing, nor does one without a time. */
export function changesOf<Value, State>(
  timeS: Float64Array,
  values: ArrayLike<Value>,
  stateOf: (value: Value) => State | undefined,
): Change<State>[] {
  const changes: Change<State>[] = [];
  let last: Value | undefined;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === last || Number.isNaN(timeS[i])) continue;
    const state = stateOf((last = values[i]));
    if (state !== undefined && state !== changes.at(-1)?.state) changes.push({ timeS: timeS[i], state });
  }
  return changes;
}

/** Offers each instance as it is, or through `convert`. */
export function offerVectors(
  reader: SignalReader,
  places: readonly Place[],
  convert: (series: VectorSeries, topic: Topic) => VectorSeries = (series) => series,
): VectorOffer[] {
  return offerEach(reader, places, (topic, place) => {
    const series = reader.vector(topic, place.fields, { ...place, limit: BEYOND_ANY_SENSOR });
    return series && convert(series, topic);
  });
}

export function offerSeries(
  reader: SignalReader,
  places: readonly Place[],
  convert: (series: Series, topic: Topic) => Series = (series) => series,
): Offer<Series>[] {
  return offerEach(reader, places, (topic, place) => {
    const series = reader.series(topic, place.fields[0], place);
    return series && convert(series, topic);
  });
}

/** Unless its vocabulary says otherwise, each instance of a topic is a device of its own. */
function offerEach<Signal extends Series | VectorSeries>(
  reader: SignalReader,
  places: readonly Place[],
  read: (topic: Topic, place: Place) => Signal | null,
): Offer<Signal>[] {
  return locate(reader, places).map(([topic, place]) => {
    const healthField = place.healthFields?.find((field) => findField(topic, field));
    const readHealthy = (): Signal | null =>
      read(topic, healthField ? { ...place, valid: { ...place.valid, [healthField]: Boolean } } : place);
    // What a sensor read while it was flagged throughout is worth knowing only if it was dead.
    const readDead = (): Signal | null => {
      const signal = healthField ? read(topic, place) : null;
      return signal && isConstant(signal) ? signal : null;
    };
    const index = indexOf(topic);
    return {
      source: sourceOf(topic),
      topic,
      device: index,
      index,
      healthField,
      read: () => readHealthy() ?? readDead(),
    };
  });
}

/** 0 for the first sensor, whether the instance says so or, as in `IMU2`, the name. */
export function indexOf({ name, instance }: Topic): number {
  return instance + Number(/[1-9]$/.exec(name)?.[0] ?? 1) - 1;
}
