// Installs what is missing and builds what is stale. Plain JavaScript, since it may be the first thing to run on Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['src', 'main', 'renderer', 'package-lock.json', 'electron.vite.config.ts'];
const LAST_BUILT = 'out/types/index.d.ts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function changedMs(file) {
  if (!existsSync(file)) return 0;
  const found = statSync(file);
  if (!found.isDirectory()) return found.mtimeMs;
  return Math.max(found.mtimeMs, ...readdirSync(file).map((name) => changedMs(path.join(file, name))));
}

function npm(command) {
  // A global install from git passes its own settings on, and they would send the build tools elsewhere.
  const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' };
  const { status } = spawnSync(`npm ${command}`, {
    stdio: ['ignore', process.stderr, process.stderr],
    shell: true,
    env,
  });
  if (status !== 0) process.exit(status ?? 1);
}

// While npm is installing, its record of what is installed is not yet written.
const isInstalling = process.env.npm_lifecycle_event === 'prepare';
const hasTools = existsSync('node_modules/electron-vite');
const isStale = !isInstalling && changedMs('package-lock.json') > changedMs('node_modules/.package-lock.json') + 5000;
if (!hasTools || isStale) npm('ci --include=dev --include=optional --ignore-scripts --loglevel=error');
if (Math.max(...SOURCES.map(changedMs)) > changedMs(LAST_BUILT)) npm('run --silent build');
