/**
 * Installs the package outside the checkout, and uses it as a new user would: every command, the example, the types,
 * and the window. `--git` installs the last commit from a git URL instead of the tarball. Each further argument is a
 * Node to run it on; without any, it is the one that runs npm and the one that runs this.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { everyCommand } from './every-command.ts';

const checkout = process.cwd();
const { values, positionals } = parseArgs({ options: { git: { type: 'boolean' } }, allowPositionals: true });
const nodes = positionals.length
  ? positionals
  : [...new Set([process.env.npm_node_execpath ?? process.execPath, process.execPath])];
// npm 12 refuses a git URL without this, and older ones ignore it.
const allowGit = values.git ? ['--allow-git=root'] : [];
const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-package-'));

function source(): string {
  if (values.git) return `git+${pathToFileURL(checkout).href}`;
  const packed = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { encoding: 'utf8' });
  return path.join(folder, packed.trim().split('\n').at(-1) ?? '');
}

async function tryOn(node: string, from: string): Promise<void> {
  const cwd = mkdtempSync(path.join(folder, 'user-'));
  const outside = (process.env.PATH ?? '').split(path.delimiter).filter((entry) => !entry.startsWith(checkout));
  const PATH = [path.join(cwd, 'bin'), path.dirname(node), ...outside].join(path.delimiter);
  const env = { HOME: process.env.HOME, PATH, PLUMBLINE_LIBRARY: path.join(cwd, 'library.sqlite') };
  const run = (program: string, args: readonly string[], inFolder = cwd): string =>
    execFileSync(program, args, { cwd: inFolder, env, encoding: 'utf8' });

  execFileSync('npm', ['install', '--global', '--prefix', cwd, '--loglevel=error', ...allowGit, from], {
    cwd,
    env: { ...process.env, PATH },
    stdio: 'inherit',
  });
  for (const { args, expected } of everyCommand((name) => name)) assert.match(run('plumbline', args), expected);
  run('plumbline', ['report', 'flight.ulg', '-o', 'report.pdf']);
  assert.equal(readFileSync(path.join(cwd, 'report.pdf'), 'latin1').slice(0, 5), '%PDF-');

  // A program beside the global node_modules finds the package as it would find a dependency.
  const project = path.join(cwd, 'lib');
  copyFileSync(path.join(project, 'node_modules/plumbline/examples/what-if.mjs'), path.join(project, 'what-if.mjs'));
  assert.match(run(node, ['what-if.mjs', path.join(cwd, 'flight.ulg')], project), /^Without mag X and Y/);
  checkTypes(project);

  // With no display, the bare command serves the window.
  const app = spawn('plumbline', [], { cwd, env });
  try {
    const [line] = await once(app.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const { origin, searchParams } = new URL(String(line).trim());
    const page = await fetch(origin, { headers: { authorization: `Bearer ${searchParams.get('token')}` } });
    assert.match(await page.text(), /<title>Plumbline/);
  } finally {
    if (app.kill()) await once(app, 'exit');
  }
  console.log(
    `The package works on Node ${run(node, ['--version']).trim()}, from ${values.git ? 'git' : 'the tarball'}.`,
  );
}

function checkTypes(project: string): void {
  const program = [
    `import { DEFAULT_SCENARIO, buildFlight, loadLog, replay } from 'plumbline';`,
    `const { summary } = replay(buildFlight(await loadLog(['flight.ulg'])), DEFAULT_SCENARIO);`,
    `export const tiltDeg: number | undefined = summary.error?.tiltRmsDeg;`,
    `// @ts-expect-error: without real types, this would pass.`,
    `summary.nonsense;`,
  ];
  writeFileSync(path.join(project, 'typed.mts'), program.join('\n'));
  const compiler = path.join(checkout, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'], {
    cwd: project,
    stdio: 'inherit',
  });
}

try {
  const from = source();
  for (const node of nodes) await tryOn(node, from);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
