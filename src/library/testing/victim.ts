// A process that works on a library until it is killed. It prints a line after each thing that it has committed.
import { writeSync } from 'node:fs';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { removeFlight } from '../flights.ts';
import { Library } from '../library.ts';
import { MIGRATIONS } from '../migrations.ts';
import { saveScenario } from '../scenarios.ts';
import { storeLog } from '../store-log.ts';
import { countingLog, SLOW_MIGRATION } from './logs.ts';

const [file, work, first] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);

say('ready');
const library = await Library.open(file, work === 'migrate' ? [...MIGRATIONS, SLOW_MIGRATION] : MIGRATIONS);
for (let n = Number(first); work !== 'migrate'; n++) {
  if (work === 'save') {
    await saveScenario(library, 1, { ...DEFAULT_SCENARIO, name: String(n), seed: n });
  } else {
    const { flight } = await storeLog(library, countingLog(n));
    if (n % 2) await removeFlight(library, flight.id);
    if (n % 2) continue;
  }
  say(n);
}
