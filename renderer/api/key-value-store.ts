import type { Namespace } from '../../src/library/records.ts';
import { call } from './client.ts';

export function listValues(namespace: Namespace): Promise<Record<string, unknown>> {
  return call('listShelf', { shelf: namespace });
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** A value of null removes the name. Writes go one at a time, or an older value could overtake a newer one. */
export function putValue(namespace: Namespace, name: string, value: unknown): Promise<null> {
  const write = lastWrite.then(() => call('putOnShelf', { shelf: namespace, name, value }));
  lastWrite = write.catch(() => undefined);
  return write;
}
