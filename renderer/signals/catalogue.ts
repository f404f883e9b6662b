/** The fields of a flight that can be plotted. */
import { matcherFor } from '../../src/base/search.ts';
import { unitOfField } from '../../src/flight/field-units.ts';
import type { Topic } from '../../src/formats/log.ts';
import type { SignalName } from '../../src/service/protocol.ts';

export interface Entry {
  readonly signal: SignalName;
  readonly key: string;
  readonly unit: string;
}

export interface ListedTopic {
  readonly label: string;
  readonly rows: number;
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

export function catalogueOf(topics: readonly Topic[]): Catalogue {
  const sorted = [...topics].sort(
    (a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }) || a.instance - b.instance,
  );
  const listed = sorted.map(list).filter((topic) => topic.entries.length > 0);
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

function list(topic: Topic): ListedTopic {
  const place = { topic: topic.name, instance: topic.instance };
  const entries = topic.fields
    .filter((field) => field.type !== 'text' && !field.synthetic && field.name !== topic.time?.field)
    .map((field) => {
      const signal = { ...place, field: field.name };
      return { signal, key: keyOf(signal), unit: unitOfField(topic, field) };
    });
  return { label: topicLabel(place), rows: topic.rows, entries };
}
