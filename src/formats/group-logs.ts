/** Sorts the files and folders that the user picked into logs. */
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../base/errors.ts';
import { findExportSets } from './csv/exports/sets.ts';
import { abridged, openTable, type Table } from './csv/table/table.ts';
import { openLogFiles, readHead } from './files.ts';
import { formatByName, FORMATS } from './formats.ts';
import { checkFileCount } from './limits.ts';
import { findReader } from './read-log.ts';

export interface LogGroup {
  readonly name: string;
  readonly paths: string[];
}

const ZIP_NAME = /\.zip$/i;
/** It cannot be read, but the user must be told so. */
const ENCRYPTED_NAME = /\.ulge(\.gz)?$/i;
const SKIPPED_NAME = /^(\.|__MACOSX$|node_modules$|~\$)/;
const DEEPEST_FOLDER = 8;

/** A file that was picked by name is always in the result, so that the reason why it cannot be read gets told. */
export async function groupLogs(paths: readonly string[]): Promise<LogGroup[]> {
  const files = new Set<string>();
  const picked = new Set(paths);
  const emptyFolders: string[] = [];
  for (const target of picked) {
    const isFolder = (await stat(target).catch(() => null))?.isDirectory();
    if (!isFolder) files.add(target);
    else if ((await addFolder(target, files, 0)) === 0) emptyFolders.push(target);
  }

  const groups: LogGroup[] = emptyFolders.map(alone);
  const tablesByFolder = new Map<string, Map<Table, string>>();
  for (const file of files) {
    const table = isNamedAsTable(file) && files.size > 1 ? await tryTable(file) : null;
    if (table) {
      const folder = path.dirname(path.resolve(file));
      tablesByFolder.set(folder, (tablesByFolder.get(folder) ?? new Map<Table, string>()).set(table, file));
    } else if (picked.has(file) || files.size === 1 || (await mayBeLog(file))) groups.push(alone(file));
  }
  for (const [folder, tables] of tablesByFolder) groups.push(...groupTables(folder, tables));
  if (groups.length === 0) return [...picked].map(alone);

  const rankByFile = new Map([...files].map((file, rank) => [file, rank]));
  const rankOf = (group: LogGroup): number => rankByFile.get(group.paths[0]) ?? -1;
  return toldApart(groups.sort((a, b) => rankOf(a) - rankOf(b)));
}

/** Returns how many files it found. Links to folders are not followed, so there is no loop. */
async function addFolder(folder: string, files: Set<string>, depth: number): Promise<number> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  let found = 0;
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const target = path.join(folder, entry.name);
    if (SKIPPED_NAME.test(entry.name)) continue;
    if (entry.isDirectory()) {
      if (depth < DEEPEST_FOLDER) found += await addFolder(target, files, depth + 1);
    } else if (formatByName(entry.name) || ZIP_NAME.test(entry.name) || ENCRYPTED_NAME.test(entry.name)) {
      checkFileCount(files.add(target).size);
      found++;
    }
  }
  return found;
}

function groupTables(folder: string, pathByTable: ReadonlyMap<Table, string>): LogGroup[] {
  const { sets, others } = findExportSets([...pathByTable.keys()]);
  const pathOf = (table: Table): string => pathByTable.get(table) ?? '';
  const exported = sets.map(({ name, members }) => {
    const paths = members.map(({ table }) => pathOf(table));
    return paths.length === 1 ? alone(paths[0]) : { name: name || path.basename(folder), paths };
  });
  return [...exported, ...others.map((table) => alone(pathOf(table)))];
}

function tryTable(file: string): Promise<Table | null> {
  return unlessUnusable(async () => abridged(await openTable((await openLogFiles([file]))[0])));
}

/** Other programs write `.log`, `.zip` and `.csv` files too. A damaged `.ulg` or `.bin` deserves its message. */
async function mayBeLog(file: string): Promise<boolean> {
  if (isNamedAsTable(file)) return false;
  const isZip = ZIP_NAME.test(file);
  if (!isZip && !formatByName(file)?.sharesEndings) return true;
  const head = await unlessUnusable(async () => readHead((await openLogFiles([file]))[0]));
  if (head === null || isZip) return head !== null;
  const reader = await findReader(head);
  return reader !== undefined && !reader.takesSeveralFiles;
}

function isNamedAsTable(file: string): boolean {
  return formatByName(file) === FORMATS.csv || /\.txt(\.gz)?$/i.test(file);
}

async function unlessUnusable<Result>(attempt: () => Promise<Result>): Promise<Result | null> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function alone(target: string): LogGroup {
  return { name: path.basename(path.resolve(target)), paths: [target] };
}

/** PX4 names a log by the time of day and its folder by the date, so names that clash get their folder. */
function toldApart(groups: readonly LogGroup[]): LogGroup[] {
  const counts = new Map<string, number>();
  for (const { name } of groups) counts.set(name, (counts.get(name) ?? 0) + 1);
  return groups.map(({ name, paths }) => {
    const folder = path.basename(path.dirname(path.resolve(paths[0])));
    return { name: counts.get(name) === 1 || folder === name ? name : `${folder}/${name}`, paths };
  });
}
