import { UsageError } from '../base/errors.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { parseScenario } from '../scenario/schema.ts';
import { getEntry } from './flights.ts';
import type { Library } from './library.ts';

const DRAFT = '';

export function getScenarios({ db }: Library, flightId: number): { draft: Scenario | null; saved: Scenario[] } {
  const rows = db
    .prepare<[number], { name: string; json: string }>(
      'SELECT name, json FROM scenarios WHERE flight_id = ? ORDER BY name COLLATE NOCASE',
    )
    .all(flightId);
  const draft = rows.find(({ name }) => name === DRAFT);
  return {
    draft: draft ? parseScenario(draft.json) : null,
    saved: rows.filter((row) => row !== draft).map(({ json }) => parseScenario(json)),
  };
}

export function saveDraft(library: Library, flightId: number, scenario: Scenario): Promise<void> {
  return put(library, flightId, DRAFT, scenario);
}

export async function saveScenario(library: Library, flightId: number, scenario: Scenario): Promise<void> {
  if (scenario.name.trim() === DRAFT) throw new UsageError('Give the scenario a name to save it.');
  await put(library, flightId, scenario.name, scenario);
}

export async function removeScenario(library: Library, flightId: number, name: string): Promise<void> {
  const remove = library.db.prepare('DELETE FROM scenarios WHERE flight_id = ? AND name = ?');
  await library.write(() => remove.run(flightId, name));
}

async function put(library: Library, flightId: number, name: string, scenario: Scenario): Promise<void> {
  const insert = library.db.prepare('INSERT OR REPLACE INTO scenarios VALUES (?, ?, ?)');
  await library.write(() => insert.run(getEntry(library, flightId).id, name, JSON.stringify(scenario)));
}
