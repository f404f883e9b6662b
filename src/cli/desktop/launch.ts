import { spawn } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.ts';
import { PACKAGE_ROOT } from '../../service/installation.ts';
import { complaintIn, electronPackage, hasDisplay, installedElectron, SANDBOX_FLAGS } from '../../service/programs.ts';
import { tell, warnOfNoSandbox } from '../terminal.ts';
import { failedDownload, failedStart, unwritableInstall, type Obstacle } from './obstacles.ts';

const INSTALL_TIMEOUT_MS = 600_000;
/** An Electron that fails sooner than this never showed a window. */
const START_MS = 10_000;
const OUTPUT_KEPT = 8000;
const PROXY_VARIABLES = ['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'http_proxy'];

/** Resolves when the app has closed, or to the reason why it could not open. */
export async function openDesktop(
  logs: readonly string[],
  library: string,
  signal: AbortSignal,
): Promise<Obstacle | null> {
  if (!hasDisplay()) return { reason: 'There is no display' };
  const electron = installedElectron() ?? (await installElectron(signal));
  if (signal.aborted) return null;
  if (typeof electron !== 'string') return electron;

  warnOfNoSandbox();
  // Terminals inside Electron apps set this, and it would turn ours into a plain Node.
  const env = { PLUMBLINE_LIBRARY: library, ELECTRON_RUN_AS_NODE: undefined };
  const startedMs = Date.now();
  const failure = await failureOfProgram(electron, [PACKAGE_ROOT, ...SANDBOX_FLAGS, ...logs], env, signal);
  if (failure === null || signal.aborted) return null;
  if (Date.now() - startedMs < START_MS) return failedStart(failure, electron);
  throw new InputError(`The app stopped (${complaintIn(failure)}). Nothing stored was lost.`);
}

/** The `electron` package leaves its binary to be fetched on first use. This finishes that installation. */
async function installElectron(signal: AbortSignal): Promise<string | Obstacle> {
  const folder = electronPackage();
  if (!folder) return { reason: 'The electron package is missing', advice: 'Install Plumbline again.' };
  const installer = path.join(folder, 'install.js');
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    return unwritableInstall(installer);
  }
  tell('Fetching Electron, this once…');
  // The installer ignores a proxy unless it is told to use it.
  const proxyVariable = PROXY_VARIABLES.find((name) => process.env[name]);
  const env = proxyVariable ? { ELECTRON_GET_USE_PROXY: '1' } : {};
  const output = await failureOfProgram(process.execPath, [installer], env, signal, INSTALL_TIMEOUT_MS);
  if (output !== null && /\bE(ACCES|PERM|ROFS)\b/.test(output)) return unwritableInstall(installer);
  return installedElectron() ?? failedDownload(output ?? '', proxyVariable);
}

/** Runs a program to its end. Null if it succeeded, else the end of what it wrote to standard error. */
function failureOfProgram(
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
  timeout?: number,
): Promise<string | null> {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    signal,
    timeout,
  });
  let output = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-OUTPUT_KEPT)));
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message));
    // A helper that outlives the program would keep the pipe, and so this process, open.
    child.on('exit', () => setTimeout(() => child.stderr.destroy(), 1000).unref());
    child.on('close', (code, endedBy) => resolve(code === 0 ? null : output || (endedBy ?? `exit code ${code}`)));
  });
}
