import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

const CLI = path.join(import.meta.dirname, '../../src/cli/main.ts');

/** `plumbline serve` from source, on a library of its own in `folder`. */
export class Service {
  readonly libraryPath: string;
  url = '';
  private child: ChildProcess | undefined;

  constructor(folder: string) {
    this.libraryPath = path.join(folder, 'library.sqlite');
  }

  private get env(): NodeJS.ProcessEnv {
    return { ...process.env, PLUMBLINE_LIBRARY: this.libraryPath };
  }

  async start(...logs: string[]): Promise<void> {
    const child = spawn(process.execPath, [CLI, 'serve', ...logs, '--no-open', '--port', '0'], { env: this.env });
    this.child = child;
    let output = '';
    this.url = await new Promise((resolve, reject) => {
      child.stderr.on('data', (text) => (output += text));
      child.stdout.on('data', (text) => {
        const url = /http:\/\/\S+(?=\s)/.exec((output += text));
        if (url) resolve(url[0]);
      });
      child.on('exit', () => reject(new Error(`plumbline serve ended: ${output}`)));
    });
  }

  async stop(): Promise<void> {
    if (this.child?.kill()) await once(this.child, 'exit');
  }

  /** Runs a command on the same library, and gives what it prints. */
  run(...args: string[]): string {
    return execFileSync(process.execPath, [CLI, ...args], { env: this.env, encoding: 'utf8', stdio: 'pipe' });
  }
}
