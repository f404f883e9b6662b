import type { Namespace } from '../../src/library/records.ts';
import { call } from './client.ts';

export function listValues(namespace: Namespace): Promise<Record<string, unknown>> {
  return call('listShelf', { shelf: namespace });
}

/** A value of null removes the name. */
export function putValue(namespace: Namespace, name: string, value: unknown): Promise<null> {
  return call('putOnShelf', { shelf: namespace, name, value });
}
