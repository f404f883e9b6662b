/** A vocabulary lists the places where a signal may be, best first. These read the first that a log has. */
import { readFloat64 } from '../formats/columns.ts';
import type { Topic } from '../formats/log.ts';
import type { Series, VectorSeries } from '../math/series.ts';
import type { Source } from './flight.ts';
import type { SampleOptions, SignalReader } from './signal-reader.ts';
import type { Change, VectorOffer } from './signals.ts';

/** In rad/s, m/s², gauss or m/s. Noise that is read as a float is mostly far past it. */
const BEYOND_ANY_SENSOR = 5000;

export interface Place extends SampleOptions {
  readonly topic: string;
  readonly fields: readonly string[];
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

export function firstVector(reader: SignalReader, places: readonly Place[]): VectorSeries | null {
  return readFirst(reader, places, (topic, place) =>
    reader.vector(topic, place.fields, { ...place, limit: BEYOND_ANY_SENSOR }),
  );
}

/** The changes of the first place's field. */
export function firstChanges<State>(
  reader: SignalReader,
  places: readonly (Pick<Place, 'topic' | 'fields'> & { readonly stateOf: (value: number) => State | undefined })[],
): Change<State>[] {
  const found = readFirst(reader, places, (topic, { fields, stateOf }) => {
    const values = readFloat64(reader.log, topic, fields[0]);
    const changes = changesOf(reader.eventTimesS(topic), values, (value) =>
      Number.isFinite(value) ? stateOf(value) : undefined,
    );
    return changes.length > 0 ? changes : null;
  });
  return found ?? [];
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

/** Offers each instance as it is, or through `convert`. One that only ever reads zero is not fitted. */
export function offerVectors(
  reader: SignalReader,
  places: readonly Place[],
  convert: (series: VectorSeries, topic: Topic) => VectorSeries = (series) => series,
): VectorOffer[] {
  return locate(reader, places).map(([topic, place]) => ({
    source: sourceOf(topic),
    topic,
    read: () => {
      const series = reader.vector(topic, place.fields, { ...place, limit: BEYOND_ANY_SENSOR });
      return series?.axes.some((axis) => axis.some(Boolean)) ? convert(series, topic) : null;
    },
  }));
}

/** Firmware logs zeros for a sensor that is not fitted. */
function unlessAllZero(series: Series | null): Series | null {
  return series?.values.some(Boolean) ? series : null;
}
