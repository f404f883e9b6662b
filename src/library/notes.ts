import { InputError } from '../base/errors.ts';
import { getEntry } from './flights.ts';
import type { Library } from './library.ts';
import type { Note } from './records.ts';

const COLUMNS = 'id, start_s AS startS, end_s AS endS, text';

export function listNotes({ db }: Library, flightId: number): Note[] {
  return db
    .prepare<[number], Note>(`SELECT ${COLUMNS} FROM notes WHERE flight_id = ? ORDER BY start_s, id`)
    .all(flightId);
}

/** Adds a note, or changes the one with its id. */
export async function saveNote(
  library: Library,
  flightId: number,
  { id, startS, endS, text }: Omit<Note, 'id'> & { id?: number },
): Promise<Note> {
  const upsert = library.db.prepare<unknown[], Note>(
    `INSERT INTO notes VALUES (?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET start_s = excluded.start_s, end_s = excluded.end_s, text = excluded.text
       WHERE flight_id = excluded.flight_id
     RETURNING ${COLUMNS}`,
  );
  const note = await library.write(() => upsert.get(id ?? null, getEntry(library, flightId).id, startS, endS, text));
  if (!note) throw new InputError('That note belongs to another flight.');
  return note;
}

export async function removeNote(library: Library, flightId: number, id: number): Promise<void> {
  const remove = library.db.prepare('DELETE FROM notes WHERE flight_id = ? AND id = ?');
  await library.write(() => remove.run(flightId, id));
}
