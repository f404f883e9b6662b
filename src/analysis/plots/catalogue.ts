/** The signals of a flight that can be plotted. */
import { matcherFor } from '../../base/search.ts';
import { unitOfField } from '../../flight/field-units.ts';
import type { LogContents, Topic } from '../../formats/log.ts';
import type { SignalName } from './chart.ts';
import { meaningOf } from './meanings.ts';
import type { Role } from './standard/topic.ts';

export interface Entry {
  readonly signal: SignalName;
  readonly key: string;
  readonly unit: string;
  /** It is a line of a standard topic, and no field of the log. Only these have a role, or wrap. */
  readonly isStandard?: boolean;
  readonly role?: Role;
  readonly wraps?: boolean;
}

export interface ListedTopic {
  readonly label: string;
  /** Null for a standard topic. */
  readonly rows: number | null;
  readonly entries: readonly Entry[];
}

export interface Catalogue {
  readonly topics: readonly ListedTopic[];
  readonly find: (signal: SignalName) => Entry | undefined;
}

type Contents = Pick<LogContents, 'format' | 'metadata' | 'topics'>;

export const keyOf = ({ topic, instance, field }: SignalName): string => JSON.stringify([topic, instance, field]);

export function topicLabel({ topic, instance }: Omit<SignalName, 'field'>): string {
  return instance === 0 ? topic : `${topic}:${instance}`;
}

export const signalLabel = (signal: SignalName): string => `${topicLabel(signal)}.${signal.field}`;

/** The standard topics, which `LogSignals` lists, and then the log's own. */
export function catalogueOf(log: Contents, standardTopics: readonly ListedTopic[]): Catalogue {
  const own = [...log.topics]
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }) || a.instance - b.instance)
    .map((topic) => list(log, topic))
    .filter((topic) => topic.entries.length > 0);
  const topics = [...standardTopics, ...own];
  const byKey = new Map(topics.flatMap((topic) => topic.entries).map((entry) => [entry.key, entry]));
  return { topics, find: (signal) => byKey.get(keyOf(signal)) };
}

/** Empty where the log lacks the topic. */
export function standardEntries({ topics }: Catalogue, name: string): readonly Entry[] {
  return topics.find(({ label, rows }) => rows === null && label === name)?.entries ?? [];
}

/** The topics with the fields whose full name or meaning holds every word of the search. */
export function searchCatalogue({ topics }: Catalogue, search: string): ListedTopic[] {
  const matches = matcherFor(search);
  const isFound = ({ signal }: Entry): boolean => matches(`${signalLabel(signal)} ${meaningOf(signal)}`);
  return topics
    .map((topic) => ({ ...topic, entries: topic.entries.filter(isFound) }))
    .filter((topic) => topic.entries.length > 0);
}

function list(log: Contents, topic: Topic): ListedTopic {
  const place = { topic: topic.name, instance: topic.instance };
  const entries = topic.fields
    .filter((field) => field.type !== 'text' && !field.synthetic && field.name !== topic.time?.field)
    .map((field) => {
      const signal = { ...place, field: field.name };
      return { signal, key: keyOf(signal), unit: unitOfField(log, topic, field) };
    });
  return { label: topicLabel(place), rows: topic.rows, entries };
}
