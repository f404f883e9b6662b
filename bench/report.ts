/** The report on two hours at 1 kHz, from a stored flight, so that the import does not flatter the ratio. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { PACKAGE_ROOT } from '../src/service/installation.ts';
import { simulated } from './app.ts';
import { medianSeconds, secondsOf, timeRow, type Suite } from './measure.ts';

const LAUNCHER = path.join(PACKAGE_ROOT, 'bin', 'plumbline.js');

export const benchReport: Suite = async (scratch) => {
  const run = (...args: string[]): unknown =>
    execFileSync(process.execPath, [LAUNCHER, ...args, '--library', scratch.pathOf('library.sqlite')], {
      stdio: 'pipe',
    });
  run('import', simulated(scratch.pathOf('long.ulg'), { durationS: 7200, rateHz: 1000 }));
  const report = (...options: string[]): unknown => run('report', '1', '-o', scratch.pathOf('report.html'), ...options);
  const [smootherS, reportS] = await medianSeconds(
    1,
    () => run('replay', '1', '--estimator', 'smoother'),
    () => report(),
  );
  return [
    timeRow('Report on 2 hours at 1 kHz', reportS, 'one smoother replay', smootherS, 4),
    timeRow('The same with --sweep', await secondsOf(() => report('--sweep')), 'one smoother replay', smootherS),
  ];
};
