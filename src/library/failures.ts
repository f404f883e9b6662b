import { codeOf } from '../base/errors.ts';

const ELSEWHERE = 'name another file with --library or PLUMBLINE_LIBRARY';

const ADVICE = {
  newer: `was written by a newer Plumbline, and has been left as it is. Update Plumbline, or ${ELSEWHERE}.`,
  foreign: `is not a Plumbline library, or its start is damaged. It has been left as it is: ${ELSEWHERE}.`,
  damaged: `is damaged, and has been left as it is. Restore a backup, or move it aside and import the logs again.`,
  full: 'could not be written, most likely because its disk is full. Nothing stored was lost: free some space and try again.',
  unsupported:
    'cannot be opened, since SQLite’s binding does not load on this system. On Linux it needs musl or glibc 2.34 (Debian 12, Ubuntu 22.04, RHEL 9); elsewhere, install Plumbline again.',
  forbidden: `cannot be opened for writing. Check its permissions, or ${ELSEWHERE}.`,
} as const;
type Problem = keyof typeof ADVICE;

const PROBLEMS: readonly (readonly [RegExp, Problem])[] = [
  [/^ERR_DLOPEN_FAILED$/, 'unsupported'],
  [/^SQLITE_NOTADB/, 'foreign'],
  [/^SQLITE_CORRUPT/, 'damaged'],
  [/^SQLITE_(FULL|IOERR_(WRITE|FSYNC|SHMSIZE|TRUNCATE))/, 'full'],
  [/^SQLITE_(CANTOPEN|READONLY|PERM)/, 'forbidden'],
];

/** The library itself cannot be used; no log is to blame. */
export class LibraryError extends Error {
  override name = 'LibraryError';

  constructor(file: string, problem: Problem) {
    super(`The library ${file} ${ADVICE[problem]}`);
  }
}

/** A `LibraryError` for an error of SQLite's that the user can act on; any other error as it is. */
export function explainLibraryFailure(error: unknown, file: string, during: 'opening' | 'use' = 'use'): unknown {
  const code = codeOf(error);
  const problem = PROBLEMS.find(([pattern]) => pattern.test(code))?.[1];
  if (problem) return new LibraryError(file, problem);
  if (during === 'opening' && /^E[A-Z]+$/.test(code)) {
    return new LibraryError(file, code === 'ENOSPC' ? 'full' : 'forbidden');
  }
  return error;
}
