import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { InputError, UsageError } from '../../base/errors.ts';
import { PACKAGE_ROOT } from '../../service/installation.ts';
import { isFlightId } from '../../service/named-logs.ts';
import { electronPackage, hasDisplay, installedElectron, SANDBOX_FLAGS } from '../../service/programs.ts';
import { invoke, libraryPathOf } from '../invocation.ts';
import { tell } from '../terminal.ts';
import { serve } from './serve.ts';

const INSTALL_TIMEOUT_MS = 600_000;
/** An Electron that fails sooner than this never showed a window. */
const START_MS = 10_000;

export function addOpen(program: Command): void {
  program
    .argument('[log...]', 'logs to open in the app')
    .action(async (words: string[], _: object, command: Command) => {
      const missing = words.find((word) => !existsSync(word) && !isFlightId(word));
      if (missing && /^[a-z-]+$/.test(missing))
        throw new UsageError(`There is no command or file "${missing}". See "plumbline --help".`);
      if (missing) throw new InputError(`${missing}: There is no such file. Check the path.`);

      const obstacle = await openDesktop(words, libraryPathOf(command));
      if (obstacle === null) return;
      tell(`${obstacle}, so Plumbline is served to your browser instead.`);
      await serve(words, { port: 0, open: true }, command);
    });
}

/** Resolves when the app has closed, or to the reason why it could not open. */
async function openDesktop(words: readonly string[], library: string): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const electron = installedElectron() ?? installElectron();
  if (!electron) return 'Electron could not be installed';

  let obstacle: string | null = null;
  await invoke(async ({ signal }) => {
    // Terminals inside Electron apps set this, and it would turn ours into a plain Node.
    const env = { ...process.env, PLUMBLINE_LIBRARY: library, ELECTRON_RUN_AS_NODE: undefined };
    const startedMs = Date.now();
    const app = spawn(electron, [PACKAGE_ROOT, ...SANDBOX_FLAGS, ...words], { env, stdio: 'ignore', signal });
    const code = await new Promise((resolve) => app.on('error', resolve).on('exit', resolve));
    if (code === 0 || signal.aborted) return;
    if (Date.now() - startedMs < START_MS) obstacle = 'Electron could not start';
    else process.exitCode = 1;
  });
  return obstacle;
}

/** The `electron` package leaves its binary to be fetched on first use. This finishes that installation. */
function installElectron(): string | null {
  const folder = electronPackage();
  if (!folder) return null;
  tell('Installing Electron, this once…');
  spawnSync(process.execPath, [path.join(folder, 'install.js')], { stdio: 'ignore', timeout: INSTALL_TIMEOUT_MS });
  return installedElectron();
}
