/** `npm run bench -- [SUITE...]` measures speed and size beside their baselines; `accuracy` scores the estimators. */
import { cpus } from 'node:os';
import { table } from '../src/cli/terminal.ts';
import { MOTIONS } from '../src/flight/flight.ts';
import { ScratchFolder } from '../src/service/scratch-folder.ts';
import { benchAccuracy } from './accuracy.ts';
import { benchDrawing } from './drawing.ts';
import { benchEstimators } from './estimators.ts';
import { benchImport } from './import.ts';
import { benchInvestigate } from './investigate.ts';
import { benchLongFlight } from './long-flight.ts';
import { holds, type Row, type Suite } from './measure.ts';
import { benchReport } from './report.ts';
import { benchService } from './service.ts';
import { benchSize } from './size.ts';
import { benchStart } from './start.ts';

const SUITES: Record<string, Suite> = {
  start: benchStart,
  import: benchImport,
  estimators: benchEstimators,
  service: benchService,
  investigate: benchInvestigate,
  drawing: benchDrawing,
  size: benchSize,
  long: benchLongFlight,
  report: benchReport,
};

const words = process.argv.slice(2);
const motion = MOTIONS.find((name) => name === words[1]);
if (words[0] === 'accuracy' && motion) {
  await benchAccuracy(motion, words.slice(2));
} else if (words.every((word) => Object.hasOwn(SUITES, word))) {
  await run(words.length ? words : Object.keys(SUITES));
} else {
  console.error(
    `Usage: npm run bench -- [${Object.keys(SUITES).join('] [')}]\n       npm run bench -- accuracy MOTION FILE...`,
  );
  process.exitCode = 2;
}

async function run(names: readonly string[]): Promise<void> {
  const rows: Row[] = [];
  for (const name of names) {
    console.error(`Measuring: ${name}`);
    const scratch = new ScratchFolder();
    rows.push(...(await SUITES[name](scratch).finally(() => scratch.remove())));
  }
  const cells = rows.map((row) => [
    row.work,
    row.measured,
    row.baseline,
    `${Number(row.ratio.toPrecision(3))}×`,
    row.target ? `${row.target[0]} ${row.target[1]}×` : '',
    row.target ? (holds(row) ? 'holds' : 'FALLS SHORT') : '',
  ]);
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log(table([['work', 'measured', 'baseline', 'ratio', 'target', ''], ...cells]).join('\n'));
  if (!rows.every(holds)) process.exitCode = 1;
}
