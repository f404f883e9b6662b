import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../service/installation.ts';
import { scratch } from '../testing/folders.ts';

/** Runs bin/plumbline.js in a package of stand-ins, on a Node that claims this Node-API. */
function launch(nodeApi, bundledNode, word = 'list') {
  const at = scratch();
  const bundled = `node_modules/node-linux-${process.arch}`;
  const files = {
    'package.json': '{"type": "module", "version": "7.8.9"}',
    'claim.cjs': `Object.defineProperty(process.versions, 'napi', { value: '${nodeApi}' })`,
    'out/main/cli.cjs': 'console.log("own", process.argv[2])',
    ...(bundledNode && { [`${bundled}/package.json`]: '{}', [`${bundled}/bin/node`]: bundledNode }),
  };
  cpSync(path.join(PACKAGE_ROOT, 'bin'), at('bin'), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text, { mode: 0o755 });
  }
  const args = ['--require', at('claim.cjs'), at('bin/plumbline.js'), word];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: {} });
  return [status, stdout + stderr];
}

describe.runIf(process.platform === 'linux')('the launcher', () => {
  const working = '#!/bin/sh\necho bundled $2; exit 2';

  it('stays on a Node with Node-API 10, and leaves one without it, whatever its version', () => {
    expect(launch(10, working)).toEqual([0, 'own list\n']);
    expect(launch(9, working)).toEqual([2, 'bundled list\n']);
  });

  it('says in one line that its own Node is missing, or cannot run', () => {
    expect(launch(9, null)).toEqual([1, expect.stringMatching(/^Plumbline needs Node 22\.14.*none of its own.*\n$/)]);
    expect(launch(9, '#!/no/such/loader\n')).toEqual([1, expect.stringMatching(/^Plumbline needs.*glibc.*\n$/)]);
  });

  it('gives the version on any Node', () => {
    expect(launch(9, null, '--version')).toEqual([0, '7.8.9\n']);
  });
});

// These packages do not say so themselves. Installed on Alpine, their `node` would hide the system's from npm's scripts.
it.each(['x64', 'arm64'])('keeps node-linux-%s to glibc in the lock file', (arch) => {
  const { packages } = JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'package-lock.json'), 'utf8'));
  expect(packages[`node_modules/node-linux-${arch}`].libc).toEqual(['glibc']);
});
