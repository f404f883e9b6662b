import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratch } from '../testing/folders.ts';
import { expandWildcards } from './wildcards.ts';

it.each([
  ['*.bin', ['01.BIN', '02.bin']],
  ['0?.*', ['01.BIN', '02.bin']],
  ['vol (é)*', ['vol (é) [1].ulg']],
  ['*.tlog', ['*.tlog']],
  ['nowhere/*.bin', ['nowhere/*.bin']],
])('expands %s to %j', (word, names) => {
  const at = scratch();
  for (const name of ['02.bin', '01.BIN', '._01.BIN', 'cabin', 'vol (é) [1].ulg']) writeFileSync(at(name), '');
  expect(expandWildcards(['7', at(word)])).toEqual(['7', ...names.map((name) => at(name))]);
});
