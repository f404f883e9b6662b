import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';

/** Builds the window for this run alone, unless PLUMBLINE_WINDOW names a build. Resolves to its clean-up. */
export default async function buildWindow(): Promise<() => void> {
  if (process.env.PLUMBLINE_WINDOW) return () => {};
  const outDir = mkdtempSync(path.join(tmpdir(), 'plumbline-window-'));
  await build({ root: path.join(import.meta.dirname, '../../renderer'), logLevel: 'warn', build: { outDir } });
  process.env.PLUMBLINE_WINDOW = outDir;
  return () => rmSync(outDir, { recursive: true, force: true });
}
