import { Cancelled, InputError, UsageError, messageOf } from '../base/errors.ts';
import { MappingNeeded } from '../formats/csv/mapping.ts';
import { LibraryError } from '../library/failures.ts';
import type { Failure } from './protocol.ts';

/** A failure that has crossed from a worker. */
export class TaskFailed extends Error {
  override name = 'TaskFailed';
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** An error as plain data, in words for the user. `subject` is the file that bad input is about. */
export function failureOf(error: unknown, subject?: string): Failure {
  if (error instanceof TaskFailed) return error.failure;
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof UsageError) return { kind: 'usage', message: error.message };
  if (error instanceof LibraryError) return { kind: 'input', message: error.message };
  const named = (text: string): string => (subject && !text.startsWith(subject) ? `${subject}: ${text}` : text);
  if (error instanceof MappingNeeded) return { kind: 'input', message: named(error.message), preview: error.preview };
  if (error instanceof InputError) return { kind: 'input', message: named(error.message) };
  if (process.env.PLUMBLINE_DEBUG) console.error(error);
  return {
    kind: 'internal',
    message: named(
      `Plumbline failed, and nothing stored was changed (${messageOf(error)}). Please report this as a bug.`,
    ),
  };
}
