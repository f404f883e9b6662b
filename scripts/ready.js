// Installs what is missing and builds what is stale. Plain JavaScript, since it may be the first thing to run on Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { reclaimGlobalFolder, restoreDependencies } from './global-git-install.js';

const SOURCES = ['src', 'main', 'renderer', 'package-lock.json', 'electron.vite.config.ts'];
const LAST_BUILT = 'out/types/index.d.ts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function changedMs(file) {
  if (!existsSync(file)) return 0;
  const found = statSync(file);
  if (!found.isDirectory()) return found.mtimeMs;
  return Math.max(found.mtimeMs, ...readdirSync(file).map((name) => changedMs(path.join(file, name))));
}

function npm(command, cwd = '.') {
  // A global install passes its own settings on, and they would send these packages elsewhere.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|prefix|include|force)$/i.test(name),
  );
  const stdio = ['ignore', process.stderr, process.stderr];
  const { status } = spawnSync(`npm ${command}`, { cwd, stdio, shell: true, env: Object.fromEntries(inherited) });
  if (status !== 0) process.exit(status ?? 1);
}

const globalFolder = reclaimGlobalFolder();

// While npm is installing, its record of what is installed is not yet written.
const isInstalling = process.env.npm_lifecycle_event === 'prepare';
const hasTools = existsSync('node_modules/electron-vite');
const isStale = !isInstalling && changedMs('package-lock.json') > changedMs('node_modules/.package-lock.json') + 5000;
if (!hasTools || isStale) npm('ci --include=dev --include=optional --ignore-scripts --loglevel=error');
if (Math.max(...SOURCES.map(changedMs)) > changedMs(LAST_BUILT)) npm('run --silent build');
if (globalFolder) restoreDependencies(globalFolder, npm);
