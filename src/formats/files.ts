import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../base/errors.ts';
import { explainDiskError, readRange, takeBytes } from './containers/disk.ts';
import { inflate } from './containers/inflate.ts';
import { listZip, readZipEntry, type ZipEntry } from './containers/zip.ts';
import { formatByName, FORMATS, FORMATS_BY_RANK, USUAL_ENDINGS_TEXT } from './formats.ts';
import { checkFileCount, checkFileSize } from './limits.ts';
import type { LogFile } from './reader.ts';

const HEAD_BYTES = 65_536;
/** Such as the `._name.csv` that macOS puts beside each file. */
const HIDDEN = /(^|\/)(\.[^./]|__MACOSX\/)/;
const OFFICE_PARTS = ['[Content_Types].xml', 'META-INF/manifest.xml'];

/** The files of one log. Each path is a file, gzipped or not, a zip, or a folder of CSV files. */
export async function openLogFiles(paths: readonly string[]): Promise<LogFile[]> {
  const files: LogFile[] = [];
  for (const each of paths) {
    files.push(...(await (paths.length > 1 ? naming(each, openPath(each)) : openPath(each))));
    checkFileCount(files.length);
  }
  return files;
}

/** The first 64 kB, by which a format is recognised. */
export function readHead(file: LogFile): Promise<Uint8Array> {
  return takeBytes(file.read(), HEAD_BYTES);
}

async function openPath(target: string): Promise<LogFile[]> {
  const status = await stat(target).catch(explainDiskError);
  if (status.isDirectory()) return openFolder(target);
  if (!status.isFile()) throw new InputError('It is a pipe or a device. Save the log to a file, and open that.');
  checkFileSize(status.size);
  const magic = await takeBytes(readRange(target, 0, 4), 4);
  if (['PK\x03\x04', 'PK\x05\x06'].includes(magic.toString('latin1'))) return openZip(target, status.size);
  const file: LogFile = {
    name: path.basename(target),
    statedBytes: status.size,
    read: (progress) => readRange(target, 0, status.size, progress),
  };
  if (!isGzip(magic)) return [file];
  const trailer = await takeBytes(readRange(target, Math.max(0, status.size - 4), 4), 4);
  return [{ ...gunzipped(file), statedBytes: Buffer.concat([trailer], 4).readUInt32LE() }];
}

async function openFolder(folder: string): Promise<LogFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(explainDiskError);
  const names = entries.filter((entry) => !entry.isDirectory() && !HIDDEN.test(entry.name)).map(({ name }) => name);
  const tables = names.filter((name) => formatByName(name) === FORMATS.csv).sort();
  if (tables.length === 0) throw new InputError('The folder holds no CSV files. Open the log file itself.');
  checkFileCount(tables.length);
  const files: LogFile[] = [];
  for (const name of tables) files.push(...(await naming(name, openPath(path.join(folder, name)))));
  return files;
}

async function openZip(target: string, size: number): Promise<LogFile[]> {
  const files: LogFile[] = [];
  for (const entry of chooseEntries(await listZip(target, size))) {
    const warnings = new Set<string>();
    const file: LogFile = {
      name: path.posix.basename(entry.path),
      statedBytes: entry.unpackedBytes,
      read: (progress) => readZipEntry(target, entry, (warning) => warnings.add(warning), progress),
      warnings,
    };
    files.push(isGzip(await takeBytes(file.read(), 2)) ? gunzipped(file, warnings) : file);
  }
  return files;
}

/** The log among whatever else was zipped with it: the original if it is there, else its export. */
function chooseEntries(all: readonly ZipEntry[]): ZipEntry[] {
  if (all.some((entry) => OFFICE_PARTS.includes(entry.path))) {
    throw new InputError('It is a spreadsheet or an office document. Save the table as CSV, and open that.');
  }
  const entries = all.filter((entry) => !entry.path.endsWith('/') && !HIDDEN.test(entry.path));
  for (const { rank } of FORMATS_BY_RANK) {
    const chosen = entries.filter((entry) => formatByName(entry.path)?.rank === rank);
    if (chosen.length > 0) return chosen.sort((a, b) => (a.path < b.path ? -1 : 1));
  }
  if (entries.length === 1) return entries;
  throw new InputError(`The zip file holds no ${USUAL_ENDINGS_TEXT} file. Unpack it, and open the log itself.`);
}

function isGzip(magic: Uint8Array): boolean {
  return magic[0] === 0x1f && magic[1] === 0x8b;
}

function gunzipped(file: LogFile, warnings = new Set<string>()): LogFile {
  return {
    name: file.name.replace(/\.gz$/i, ''),
    read: (progress) => inflate(file.read(progress), 'gzip', (warning) => warnings.add(warning)),
    warnings,
  };
}

/** Says which file of several is at fault. */
async function naming<Result>(target: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${path.basename(target)}: ${error.message}`) : error;
  });
}
