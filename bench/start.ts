import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../src/service/installation.ts';
import { medianSeconds, timeRow, type Row, type Suite } from './measure.ts';

const LAUNCHER = path.join(PACKAGE_ROOT, 'bin', 'plumbline.js');
const ROUNDS = 15;

/** How long the command line takes to start, on the Node that runs npm and on the one that runs this. */
export const benchStart: Suite = async (scratch) => {
  const [empty, library] = [scratch.pathOf('empty.cjs'), scratch.pathOf('library.sqlite')];
  writeFileSync(empty, '');
  const rows: Row[] = [];
  for (const node of new Set([process.env.npm_node_execpath ?? process.execPath, process.execPath])) {
    const run = (...args: string[]): string => execFileSync(node, args, { encoding: 'utf8' });
    const major = Number.parseInt(run('--version').slice(1));
    const [aloneS, versionS, listS] = await medianSeconds(
      ROUNDS,
      () => run(empty),
      () => run(LAUNCHER, '--version'),
      () => run(LAUNCHER, 'list', '--library', library, '--json'),
    );
    rows.push(
      timeRow(`--version on Node ${major}`, versionS, 'Node alone', aloneS, major < 22 ? 3 : 2),
      timeRow(`list on Node ${major}, which loads every command and SQLite`, listS, 'Node alone', aloneS),
    );
  }
  return rows;
};
