#!/usr/bin/env node
// Starts the command line on a Node that better-sqlite3 can run on: it crashes Node 20.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { suitableNode } from './suitable-node.js';

const cli = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));
const node = suitableNode(22);

if (!existsSync(cli)) {
  console.error('Plumbline has not been built. Run "npm ci" in its folder.');
  process.exitCode = 1;
} else if (node === process.execPath) {
  createRequire(import.meta.url)(cli);
} else {
  const child = spawn(node, [cli, ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => (process.exitCode = code ?? 128 + constants.signals[signal]));
}
