#!/usr/bin/env node
// Starts the command line on a Node that SQLite's binding can run on. It loads as little as it can: every command waits for it.
import { createRequire } from 'node:module';

/** The binding needs Node-API 10 (Node 22.14, 23.6 and later), and crashes an older Node without a message. */
const NODE_API = 10;

const require = createRequire(import.meta.url);
const words = process.argv.slice(2);

function builtCli() {
  try {
    return require.resolve('../out/main/cli.cjs');
  } catch {
    console.error('Plumbline has not been built. Run "npm ci" in its folder.');
    process.exit(1);
  }
}

if (words.length === 1 && ['--version', '-V'].includes(words[0])) console.log(require('../package.json').version);
else if (Number(process.versions.napi) >= NODE_API) require(builtCli());
else require('./bundled-node.cjs').runOnBundledNode([builtCli(), ...words]);
