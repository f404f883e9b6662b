import { CONTROL_TOPICS } from './control.ts';
import { SENSING_TOPICS } from './sensing.ts';
import type { StandardTopic } from './topic.ts';

export type StandardName = keyof typeof CONTROL_TOPICS | keyof typeof SENSING_TOPICS;

/** Saved layouts name these topics and their lines, so neither may be renamed. */
export const STANDARD_TOPICS: ReadonlyMap<string, StandardTopic> = new Map(
  Object.entries({ ...CONTROL_TOPICS, ...SENSING_TOPICS }),
);
