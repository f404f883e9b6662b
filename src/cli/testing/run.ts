import { execFile } from 'node:child_process';
import path from 'node:path';
import { scratch } from '../../testing/folders.ts';

const MAIN = path.join(import.meta.dirname, '../main.ts');

/** The command line, from source, in a folder and on a library of its own. */
export function commandLine() {
  const at = scratch();
  const env = {
    ...process.env,
    PLUMBLINE_LIBRARY: at('library.sqlite'),
    NODE_COMPILE_CACHE: path.join(MAIN, '../../../node_modules/.cache/node'),
  };
  const start = (program, args) =>
    new Promise((resolve) => {
      execFile(program, args, { cwd: at(), env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const run = (...args) => start(process.execPath, [MAIN, ...args]);
  const json = async (...args) => {
    const { code, stdout, stderr } = await run(...args, '--json');
    if (code !== 0) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  /** Runs a line of shell in which `plumbline` is a command. */
  const shell = (line) =>
    start('sh', ['-c', `plumbline() { "$node" "$main" "$@"; }; node=$0 main=$1; ${line}`, process.execPath, MAIN]);
  return { at, run, json, shell };
}
