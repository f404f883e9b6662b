/** Named JSON values that belong to no flight. The table and the API's routes call a namespace a shelf. */
import type { Library } from './library.ts';
import type { Namespace } from './records.ts';

export function listValues({ db }: Library, namespace: Namespace): Record<string, unknown> {
  const select = db.prepare<[Namespace], { name: string; json: string }>(
    'SELECT name, json FROM shelves WHERE shelf = ?',
  );
  return Object.fromEntries(select.all(namespace).map(({ name, json }) => [name, JSON.parse(json)]));
}

/** A value of null removes the name. */
export async function putValue(library: Library, namespace: Namespace, name: string, value: unknown): Promise<void> {
  await library.write(() =>
    value === null || value === undefined
      ? library.db.prepare('DELETE FROM shelves WHERE shelf = ? AND name = ?').run(namespace, name)
      : library.db
          .prepare('INSERT OR REPLACE INTO shelves VALUES (?, ?, ?)')
          .run(namespace, name, JSON.stringify(value)),
  );
}
