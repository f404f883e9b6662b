import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fixturePath } from './test.ts';

/** Writes the plain CSV fixture into `folder`, with only some of its columns and rows. */
export function writeCsvPart(
  folder: string,
  name: string,
  columns: RegExp,
  keeps = (timeS: number) => timeS > 0,
): string {
  const [header, ...rows] = readFileSync(fixturePath('flight.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const lines = [header, ...rows.filter(([timeS]) => keeps(Number(timeS)))].map((cells) =>
    cells.filter((_, column) => column === 0 || columns.test(header[column])).join(),
  );
  const file = path.join(folder, name);
  writeFileSync(file, `${lines.join('\n')}\n`);
  return file;
}
