import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { checkFileCount, checkUnpackedSize } from '../limits.ts';
import { readRange, takeBytes } from './disk.ts';
import { inflate } from './inflate.ts';

export interface ZipEntry {
  /** With its folders. */
  readonly path: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly packedBytes: number;
  readonly unpackedBytes: number;
  readonly headerAt: number;
}

const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_END_64 = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
/** Holds both end records and the longest comment. */
const TAIL_BYTES = 66_000;
const MAX_DIRECTORY_BYTES = 16e6;
const [STORED, DEFLATED] = [0, 8];
const SEE_ZIP64 = 0xffffffff;

const damaged = (): InputError => new InputError('The zip file is cut short or damaged. Download or copy it again.');

/** Read from the directory at the end, so that each entry can be streamed alone. */
export async function listZip(path: string, size: number): Promise<ZipEntry[]> {
  const tail = await readExactly(path, Math.max(0, size - TAIL_BYTES), Math.min(size, TAIL_BYTES));
  try {
    const { count, start, length } = locateDirectory(tail);
    checkFileCount(count);
    if (length > MAX_DIRECTORY_BYTES || start + length > size) throw damaged();
    return parseDirectory(await readExactly(path, start, length), count, size);
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

export async function* readZipEntry(
  path: string,
  entry: ZipEntry,
  warn: (warning: string) => void,
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  if (entry.encrypted) throw new InputError('The zip file has a password. Unpack it, and open the folder.');
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new InputError('The zip file is compressed in an uncommon way. Unpack it, and open the folder.');
  }
  const header = await readExactly(path, entry.headerAt, 30);
  if (header.readUInt32LE(0) !== LOCAL_HEADER) throw damaged();
  const start = entry.headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = readRange(path, start, entry.packedBytes, progress);
  yield* entry.method === STORED ? packed : inflate(packed, 'raw', warn);
}

function locateDirectory(tail: Buffer): { count: number; start: number; length: number } {
  const end = tail.lastIndexOf(DIRECTORY_END);
  if (end < 0) throw damaged();
  const [count, length, start] = [
    tail.readUInt16LE(end + 10),
    tail.readUInt32LE(end + 12),
    tail.readUInt32LE(end + 16),
  ];
  if (count !== 0xffff && length !== SEE_ZIP64 && start !== SEE_ZIP64) return { count, start, length };
  const end64 = tail.lastIndexOf(DIRECTORY_END_64, end);
  return { count: readLong(tail, end64 + 32), length: readLong(tail, end64 + 40), start: readLong(tail, end64 + 48) };
}

function parseDirectory(directory: Buffer, count: number, size: number): ZipEntry[] {
  const entries: ZipEntry[] = [];
  let [at, totalPacked, totalUnpacked] = [0, 0, 0];
  while (entries.length < count) {
    if (directory.readUInt32LE(at) !== DIRECTORY_ENTRY) throw damaged();
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const [unpackedBytes, packedBytes, headerAt] = widen(
      [24, 20, 42].map((offset) => directory.readUInt32LE(at + offset)),
      directory.subarray(nameEnd, extraEnd),
    );
    totalPacked += packedBytes;
    totalUnpacked += unpackedBytes;
    // Entries that together exceed the file would overlap.
    if (totalPacked > size || headerAt > size) throw damaged();
    entries.push({
      path: directory.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'),
      encrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
      method: directory.readUInt16LE(at + 10),
      packedBytes,
      unpackedBytes,
      headerAt,
    });
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  checkUnpackedSize(totalUnpacked, size);
  return entries;
}

/** Values too large for 32 bits stand in turn in the extra field with id 1. */
function widen(values: readonly number[], extra: Buffer): number[] {
  if (!values.includes(SEE_ZIP64)) return [...values];
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return values.map((value) => (value === SEE_ZIP64 ? readLong(extra, at + 4 + 8 * taken++) : value));
}

function readLong(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

async function readExactly(path: string, start: number, length: number): Promise<Buffer> {
  const bytes = await takeBytes(readRange(path, start, length), length);
  if (bytes.length < length) throw damaged();
  return bytes;
}
