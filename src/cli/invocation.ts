import type { Command } from 'commander';
import { explainLibraryFailure } from '../library/failures.ts';
import { libraryPath } from '../library/location.ts';
import type { Control } from '../service/control.ts';
import { printWithProgram } from '../service/printing.ts';
import { Service } from '../service/service.ts';
import { clearProgress, showProgress, warnOfNoSandbox } from './terminal.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** One command under way. */
export interface Invocation {
  /** Aborts on Ctrl-C, so that work stops cleanly and leaves no partial file. */
  readonly signal: AbortSignal;
  /** Shows progress under this label. */
  control(label: string): Control<unknown>;
}

export interface LibraryInvocation extends Invocation {
  readonly service: Service;
}

export function libraryPathOf(command: Command): string {
  return libraryPath(command.optsWithGlobals<{ library?: string }>().library);
}

export async function invoke<Result>(work: (invocation: Invocation) => Promise<Result>): Promise<Result> {
  const abort = new AbortController();
  const stop = (): void => abort.abort();
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    const { signal } = abort;
    return await work({
      signal,
      control: (label) => ({ signal, onProgress: (fraction) => showProgress(label, fraction) }),
    });
  } finally {
    clearProgress();
    for (const name of STOP_SIGNALS) process.off(name, stop);
  }
}

export async function withLibrary(
  command: Command,
  work: (invocation: LibraryInvocation) => Promise<void> | void,
): Promise<void> {
  const service = await Service.open(libraryPathOf(command), (html, signal) => {
    warnOfNoSandbox();
    return printWithProgram(html, signal);
  });
  await invoke(async (invocation) => {
    try {
      await work({ ...invocation, service });
    } catch (error) {
      throw explainLibraryFailure(error, service.library.path);
    } finally {
      await service.close();
    }
  });
}
