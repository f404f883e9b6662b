/** Streams a table as one topic, under a mapping. */
import { InputError } from '../../../base/errors.ts';
import type { Progress } from '../../../base/progress.ts';
import { percentText } from '../../../base/words.ts';
import type { Field, LogContents } from '../../log.ts';
import { Clock } from '../table/dates.ts';
import type { Block } from '../table/row-parser.ts';
import { scanTable } from '../table/scan.ts';
import type { TableColumn } from '../table/table.ts';
import type { Draft } from './draft.ts';
import type { Excerpt } from './excerpt.ts';
import { SampleTopic } from './sample-topic.ts';

/** A failed sensor may print errors for most of a flight; a clock may not. */
const UNREAD_SHARE = { time: 0.25, sensor: 0.99 };

export interface Samples {
  readonly excerpt: Excerpt;
  /** Against counting the time from the rows. */
  readonly objections: readonly string[];
  /** With the mapping as it stands when this is called. */
  contents(): LogContents;
}

export async function scanSamples(
  draft: Draft,
  onBlock: (block: Block) => void,
  progress?: Progress,
): Promise<Samples> {
  const { table } = draft;
  const clock = new Clock(draft.mapping);
  const columns = columnsInUse(draft, clock);
  const fields: Field[] = columns.map(({ name, type, unit }) => ({ name, type, ...(unit && { unit }) }));
  const topic = new SampleTopic(fields, draft.mapping);
  const problems = await scanTable({ ...table, columns }, (block) => onBlock(topic.take(block)), progress);
  const { rows, excerpt } = topic;
  const warnings = [...table.warnings, ...problems.warnings(columns)];
  if (rows === 0)
    throw new InputError(`No row can be read. ${warnings.at(-1) ?? ''} Decimal commas need semicolons or quotes.`);
  for (const name of Object.values(draft.mapping.columns ?? {})) {
    const unread = problems.cells.get(draft.indexOf(name));
    const tolerated = name === draft.mapping.columns?.time ? UNREAD_SHARE.time : UNREAD_SHARE.sensor;
    if (!unread || unread.count <= Math.max(1, tolerated * rows) || draft.doubts.length > 0) continue;
    throw new InputError(
      `Line ${unread.line}: ${unread.text} in ${name} cannot be read, like ${percentText(unread.count / rows)} of that column. Write all of it one way, best as bare numbers.`,
    );
  }
  if (clock.zoneless) {
    warnings.push('The dates name no time zone, so the time of day in UTC is not known. A mapping can state the zone.');
  }

  const start: Record<string, string> =
    clock.startUtcMs === null ? {} : { start_utc: new Date(clock.startUtcMs).toISOString() };
  return { excerpt, objections: topic.skipObjection(), contents: () => topic.contents(draft.mapping, start, warnings) };
}

/** A column with a role is read as numbers, whatever its first rows hold. */
function columnsInUse(draft: Draft, clock: Clock): TableColumn[] {
  const roles = draft.mapping.columns ?? {};
  const dated = draft.hasClockTimes();
  return draft.table.columns.map((column) => {
    if (dated && column.name === roles.time)
      return { ...column, type: 'float64', unit: 's', parse: (text) => clock.read(text) };
    return Object.values(roles).includes(column.name) ? { ...column, type: 'float64' } : column;
  });
}
