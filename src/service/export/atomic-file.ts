import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { InputError, codeOf } from '../../base/errors.ts';

export type Write = (data: string | Uint8Array) => void;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to write there',
  EPERM: 'there is no permission to write there, or another program holds it',
  EBUSY: 'another program holds it',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  EDQUOT: 'its disk is full',
  EFBIG: 'its disk cannot take a file this large',
  ENAMETOOLONG: 'its name is too long',
};

/** Writes beside the target and renames, so that the target is always whole: the old file, or the new. */
export function writeAtomically<Result>(target: string, produce: (write: Write) => Result): Result {
  // Node would make a file of that name, which Explorer cannot delete.
  if (process.platform === 'win32' && /^nul$/i.test(target)) return produce(() => undefined);
  let partial: string | null = null;
  try {
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and never replaced.
    if (existing && !existing.isFile()) return writeTo(fs.openSync(target, 'w'), produce, false);

    const real = existing ? fs.realpathSync(target) : target;
    partial = path.join(path.dirname(real), `.plumbline-${randomBytes(6).toString('hex')}.partial`);
    const result = writeTo(fs.openSync(partial, 'wx', existing?.mode), produce, true);
    fs.renameSync(partial, real);
    return result;
  } catch (error) {
    if (partial && fs.existsSync(partial)) fs.rmSync(partial);
    // Windows says ENOENT of a name with a character such as ? or : in it.
    const isBadName = codeOf(error) === 'ENOENT' && fs.existsSync(path.dirname(target));
    const cause = isBadName ? 'its name is not allowed there' : CAUSES[codeOf(error)];
    throw cause ? new InputError(`Cannot write ${target}: ${cause}. Choose another place.`) : error;
  }
}

export function copyAtomically(source: string, target: string): void {
  const descriptor = fs.openSync(source, 'r');
  const buffer = Buffer.allocUnsafe(1 << 20);
  try {
    writeAtomically(target, (write) => {
      for (let size; (size = fs.readSync(descriptor, buffer)) > 0;) write(buffer.subarray(0, size));
    });
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeTo<Result>(descriptor: number, produce: (write: Write) => Result, flush: boolean): Result {
  try {
    const result = produce((data) => fs.writeFileSync(descriptor, data));
    if (flush) fs.fsyncSync(descriptor);
    return result;
  } finally {
    fs.closeSync(descriptor);
  }
}
