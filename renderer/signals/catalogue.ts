/** The fields of a flight that can be plotted. */
import { matcherFor } from '../../src/base/search.ts';
import { unitOfField } from '../../src/flight/field-units.ts';
import type { Topic } from '../../src/formats/log.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import type { CurveRef, SignalName } from '../../src/service/protocol.ts';

const ANGLES = ['roll', 'pitch', 'yaw'] as const;
const ATTITUDE = 'Reference attitude';

export interface Entry {
  readonly signal: SignalName;
  readonly key: string;
  readonly unit: string;
  /** Set for an angle of the reference attitude, which is worked out and so is no field of the log. */
  readonly angle?: (typeof ANGLES)[number];
}

export interface ListedTopic {
  readonly label: string;
  /** Null for the reference attitude. */
  readonly rows: number | null;
  readonly entries: readonly Entry[];
}

export interface Catalogue {
  readonly topics: readonly ListedTopic[];
  readonly find: (signal: SignalName) => Entry | undefined;
}

export const keyOf = ({ topic, instance, field }: SignalName): string => JSON.stringify([topic, instance, field]);

export function topicLabel({ topic, instance }: Omit<SignalName, 'field'>): string {
  return instance === 0 ? topic : `${topic}:${instance}`;
}

export const signalLabel = (signal: SignalName): string => `${topicLabel(signal)}.${signal.field}`;

export function catalogueOf(flight: FlightDetails): Catalogue {
  const sorted = [...flight.topics].sort(
    (a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }) || a.instance - b.instance,
  );
  const listed = sorted.map((topic) => list(flight, topic)).filter((topic) => topic.entries.length > 0);
  if (flight.summary.sources.reference.length > 0) listed.unshift(listAttitude());
  const byKey = new Map(listed.flatMap((topic) => topic.entries).map((entry) => [entry.key, entry]));
  return { topics: listed, find: (signal) => byKey.get(keyOf(signal)) };
}

/** The topics with the fields whose full name holds every word of the search. */
export function searchCatalogue({ topics }: Catalogue, search: string): ListedTopic[] {
  const matches = matcherFor(search);
  return topics
    .map((topic) => ({ ...topic, entries: topic.entries.filter(({ signal }) => matches(signalLabel(signal))) }))
    .filter((topic) => topic.entries.length > 0);
}

export function curveOf({ signal, angle }: Entry, flightId: number): CurveRef {
  return angle ? { kind: 'reference', flightId, angle } : { kind: 'signal', flightId, ...signal };
}

function listAttitude(): ListedTopic {
  const entries = ANGLES.map((angle) => {
    const signal = { topic: ATTITUDE, instance: 0, field: angle };
    return { signal, key: keyOf(signal), unit: 'deg', angle };
  });
  return { label: ATTITUDE, rows: null, entries };
}

function list(flight: FlightDetails, topic: Topic): ListedTopic {
  const place = { topic: topic.name, instance: topic.instance };
  const entries = topic.fields
    .filter((field) => field.type !== 'text' && !field.synthetic && field.name !== topic.time?.field)
    .map((field) => {
      const signal = { ...place, field: field.name };
      return { signal, key: keyOf(signal), unit: unitOfField(flight, topic, field) };
    });
  return { label: topicLabel(place), rows: topic.rows, entries };
}
