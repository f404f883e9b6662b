import { InputError } from '../../base/errors.ts';
import { countOf, listOf } from '../../base/words.ts';
import type { LogContents } from '../log.ts';
import type { ColumnSink, LogFile, Reader, ReadOptions } from '../reader.ts';
import { askForMapping, doubtAboutDecimals } from './ask.ts';
import { readExports } from './exports/read-exports.ts';
import { findExportSets } from './exports/sets.ts';
import { mergeMappings, type Mapping } from './mapping.ts';
import { readPlain } from './plain/read-plain.ts';
import { abridged, looksLikeTable, openTable, type Table } from './table/table.ts';

export const reader: Reader = { recognises: looksLikeTable, read, takesSeveralFiles: true };

async function read(files: readonly LogFile[], sink: ColumnSink, options: ReadOptions): Promise<LogContents> {
  const { mapping, progress } = options;
  const { tables, skipped } = await openTables(files, mapping);
  const isMapped = tables.length === 1 && Boolean(mapping?.columns?.gyro_x);
  const { sets, others } = isMapped ? { sets: [], others: tables } : findExportSets(tables);
  if (sets.length > 1 || (sets.length === 0 && others.length > 1)) {
    const names =
      sets.length > 1 ? sets.map(({ name, members }) => name || members[0].table.file.name) : others.map(nameOf);
    throw new InputError(`These are ${countOf(names.length, 'separate log')}: ${someOf(names)}. Open one of them.`);
  }
  if (sets.length === 0) return leavingOut(skipped, await readPlain(others[0], sink, options));

  for (const { table } of sets[0].members) {
    const doubt = doubtAboutDecimals(table);
    if (doubt) throw askForMapping(table, doubt, mergeMappings(mapping ?? { version: 1 }, doubt.answer), 'none');
  }
  return leavingOut([...skipped, ...others.map(nameOf)], await readExports(sets[0].members, sink, progress));
}

/** Among several files, one that holds no rows does not spoil the rest. */
async function openTables(
  files: readonly LogFile[],
  mapping?: Mapping,
): Promise<{ tables: Table[]; skipped: string[] }> {
  if (files.length === 1) return { tables: [await openTable(files[0], mapping)], skipped: [] };
  const [tables, skipped]: [Table[], string[]] = [[], []];
  let firstProblem = '';
  for (const file of files) {
    try {
      tables.push(abridged(await openTable(file, mapping)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(file.name);
      firstProblem ||= `${file.name}: ${error.message}`;
    }
  }
  if (tables.length === 0) throw new InputError(firstProblem);
  return { tables, skipped };
}

function leavingOut(names: readonly string[], contents: LogContents): LogContents {
  if (names.length === 0) return contents;
  return {
    ...contents,
    warnings: [...contents.warnings, `Left out, as holding no rows of this log: ${someOf(names)}.`],
  };
}

function nameOf({ file }: Table): string {
  return file.name;
}

function someOf(names: readonly string[]): string {
  return listOf(names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names);
}
