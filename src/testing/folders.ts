import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const fixturePath = (name) => path.join(import.meta.dirname, '../../fixtures', name);

/** Names files in a folder that is removed after the test. */
export function scratch() {
  const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => path.join(folder, ...names);
}
