import type { Library } from './library.ts';
import type { Shelf } from './records.ts';

export function listShelf({ db }: Library, shelf: Shelf): Record<string, unknown> {
  const select = db.prepare<[Shelf], { name: string; json: string }>('SELECT name, json FROM shelves WHERE shelf = ?');
  return Object.fromEntries(select.all(shelf).map(({ name, json }) => [name, JSON.parse(json)]));
}

/** A value of null removes the name. */
export async function putOnShelf(library: Library, shelf: Shelf, name: string, value: unknown): Promise<void> {
  await library.write(() =>
    value === null || value === undefined
      ? library.db.prepare('DELETE FROM shelves WHERE shelf = ? AND name = ?').run(shelf, name)
      : library.db.prepare('INSERT OR REPLACE INTO shelves VALUES (?, ?, ?)').run(shelf, name, JSON.stringify(value)),
  );
}
