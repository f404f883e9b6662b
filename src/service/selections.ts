import { randomUUID } from 'node:crypto';
import { mkdir, open, rm } from 'node:fs/promises';
import path from 'node:path';
import { InputError, UsageError, codeOf } from '../base/errors.ts';
import type { OfSelection } from './protocol.ts';
import type { ScratchFolder } from './scratch-folder.ts';

const ID_FORM = /^[\w-]{1,64}$/;

/** Files that the user chose, by id. So the window can ask for no file that the user did not pick. */
export class Selections {
  private readonly pathsById = new Map<string, Set<string>>();
  private readonly uploadIds = new Set<string>();
  private readonly scratch: ScratchFolder;

  constructor(scratch: ScratchFolder) {
    this.scratch = scratch;
  }

  /** For the host alone: paths from a native dialog, or the command line's paths and flight ids. */
  select(paths: readonly string[]): OfSelection {
    const selectionId = randomUUID();
    this.pathsById.set(selectionId, new Set(paths));
    return { selectionId };
  }

  /** Streams a browser's file to disk, and adds it to the selection. */
  async receive(selectionId: string, relativePath: string, body: ReadableStream<Uint8Array> | null): Promise<void> {
    const names = relativePath.split(/[\\/]/).filter((name) => name !== '');
    if (!ID_FORM.test(selectionId) || names.length === 0 || names.some((name) => /^\.\.?$|\0/.test(name))) {
      throw new UsageError('An upload needs an id and a plain file name.');
    }
    const folder = this.scratch.pathOf('uploads', selectionId);
    this.uploadIds.add(selectionId);
    try {
      await saveStream(body, path.join(folder, ...names));
    } catch (error) {
      await this.release(selectionId);
      if (codeOf(error) !== 'ENOSPC') throw error;
      throw new InputError(`${relativePath}: The temporary folder’s disk is full. Free some space and try again.`);
    }
    this.pathsById.set(
      selectionId,
      (this.pathsById.get(selectionId) ?? new Set<string>()).add(path.join(folder, names[0])),
    );
  }

  pathsOf(selectionId: string): string[] {
    const paths = this.pathsById.get(selectionId);
    if (!paths) throw new InputError('Those files are no longer selected. Open them again.');
    return [...paths];
  }

  /** Deletes the copies that an upload made. Files selected where they lie are never touched. */
  async release(selectionId: string): Promise<void> {
    if (!this.uploadIds.delete(selectionId)) return;
    this.pathsById.delete(selectionId);
    await rm(this.scratch.pathOf('uploads', selectionId), { recursive: true, force: true });
  }
}

async function saveStream(body: ReadableStream<Uint8Array> | null, target: string): Promise<void> {
  await mkdir(path.dirname(target), { recursive: true });
  const file = await open(target, 'w');
  try {
    const reader = body?.getReader();
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read())
      await file.appendFile(read.value);
  } finally {
    await file.close();
  }
}
