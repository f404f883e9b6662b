import path from 'node:path';
import { describe } from 'vitest';

const folder = process.env.PLUMBLINE_CORPUS;

/** A suite on real logs. Without them it is skipped, and says so. */
export function describeCorpus(name, body) {
  if (folder) return describe(name, body);
  console.warn(`Skipped "${name}": set PLUMBLINE_CORPUS to a folder of real logs to run it.`);
  return describe.skip(name, () => {});
}

export const corpusPath = (...parts) => path.resolve(folder ?? '', ...parts);
