import type { Table } from '../table/table.ts';
import { identifyExports, type Identified } from './identify.ts';

/** The files of one log that a tool exported. */
export interface ExportSet {
  /** The log's, where the files' names hold it. */
  readonly name: string;
  readonly members: readonly Identified[];
}

/** Sorts tables that lie together into exported logs, and the rest. */
export function findExportSets(tables: readonly Table[]): { sets: ExportSet[]; others: Table[] } {
  const identified = identifyExports(tables);
  const found = identified.flatMap((each) => each ?? []);
  const sets: ExportSet[] = found
    .filter(({ logName }) => logName === null)
    .map((whole) => ({ name: '', members: [whole] }));
  for (const vocabulary of ['px4', 'ardupilot']) {
    const parts = found.filter(({ plan, logName }) => plan.vocabulary === vocabulary && logName !== null);
    const names = [...new Set(parts.map(({ logName }) => logName ?? ''))];
    const byName = names.map((name) => ({ name, members: parts.filter(({ logName }) => logName === name) }));
    // Files renamed one by one, as `imu.csv` and `compass.csv`, are still one log.
    const isOneLog = byName.filter(({ members }) => members.length > 1).length <= 1 && !repeatedTopic(parts);
    if (isOneLog && parts.length > 0) {
      const [largest] = byName.sort((a, b) => b.members.length - a.members.length);
      sets.push({ name: largest.members.length > 1 ? largest.name : '', members: parts });
    } else {
      sets.push(...byName.flatMap((set) => (repeatedTopic(set.members) ? withoutRepeats(set) : [set])));
    }
  }
  return { sets, others: tables.filter((_, i) => !identified[i]) };
}

function topicOf({ plan }: Identified): string {
  return `${plan.topics[0].name}:${plan.topics[0].instance}`;
}

function repeatedTopic(members: readonly Identified[]): boolean {
  return new Set(members.map(topicOf)).size < members.length;
}

/** A second file of the same topic stands alone. */
function withoutRepeats({ name, members }: ExportSet): ExportSet[] {
  const firsts = [...new Map([...members].reverse().map((member) => [topicOf(member), member])).values()];
  const repeats = members.filter((member) => !firsts.includes(member));
  return [
    { name, members: members.filter((member) => firsts.includes(member)) },
    ...repeats.map((one) => ({ name: '', members: [one] })),
  ];
}
