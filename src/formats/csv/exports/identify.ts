import type { Table } from '../table/table.ts';
import { nameMavlogdump, planMavlogdump } from './mavlogdump.ts';
import type { ExportPlan } from './plan.ts';
import { nameUlog2csv, planUlog2csv, ulog2csvLogNames } from './ulog2csv.ts';
import { planWide } from './wide.ts';

export interface Identified {
  readonly table: Table;
  readonly plan: ExportPlan;
  /** Shared by the files of one log, and perhaps empty. Null for a file that is a whole log. */
  readonly logName: string | null;
}

/** What tool wrote each of some tables that lie together. Null where none that we know did. */
export function identifyExports(tables: readonly Table[]): (Identified | null)[] {
  const logNames = ulog2csvLogNames(tables.map(({ file }) => file.name));
  return tables.map((table) => {
    const wide = planWide(table);
    if (wide) return { table, plan: wide, logName: null };
    const message = nameMavlogdump(table);
    if (message) return { table, plan: planMavlogdump(table, message), logName: message.log };
    const topic = nameUlog2csv(table, logNames);
    return topic && { table, plan: planUlog2csv(table, topic), logName: topic.log };
  });
}
