/** Writes the simulated flight of `fixtures/` again: `node scripts/make-fixtures.ts`. */
import { writeFileSync } from 'node:fs';
import { FIXTURE_FILES, FIXTURE_OPTIONS } from '../src/simulation/fixtures.ts';
import { writeSimulatedLog, type SimulatedFormat } from '../src/simulation/write-log.ts';

for (const [format, name] of Object.entries(FIXTURE_FILES)) {
  const pieces = writeSimulatedLog(FIXTURE_OPTIONS, format as SimulatedFormat);
  writeFileSync(new URL(`../fixtures/${name}`, import.meta.url), Buffer.concat([...pieces]));
}
