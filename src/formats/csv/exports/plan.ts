import type { Topic, Vocabulary } from '../../log.ts';

/** Which columns and rows of a table make up one topic. */
export interface TopicPlan {
  readonly name: string;
  readonly instance: number;
  readonly fields: readonly { readonly name: string; readonly column: number }[];
  readonly time: Topic['time'];
  /** The column that says which instance a row belongs to. */
  readonly instanceColumn?: number;
  /** A wide table's row counts only if one of these columns is filled; if the table is `held`, only if one changed. */
  readonly own?: { readonly columns: readonly number[]; readonly held: boolean };
}

/** What another tool made of a log. */
export interface ExportPlan {
  readonly vocabulary: Exclude<Vocabulary, 'plain'>;
  readonly topics: readonly TopicPlan[];
}

/** The first of a table of time fields, with their ticks a second, that a topic has. */
export function timeAmong(fields: TopicPlan['fields'], ticksByField: Readonly<Record<string, number>>): Topic['time'] {
  const field = Object.keys(ticksByField).find((time) => fields.some(({ name }) => name === time));
  return field ? { field, ticksPerSecond: ticksByField[field] } : null;
}
