/** Input that cannot be used. The message is one line: the cause, and what to do. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A wrong option, fault or setting. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The user stopped the work. */
export class Cancelled extends Error {
  override name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or SQLite error, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';
}
