import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../base/errors.ts';
import { readText } from '../../columns.ts';
import { reader as csvReader } from '../reader.ts';
import { fileOf, questionOf, readCsv, readFiles, valuesOf } from '../testing/tables.ts';

const HEADER = 'time_s,gyro_x,gyro_y,gyro_z';
const ROWS = ['0.01,-0.125,0.5,1.25', '0.02,0.25,,-1.5', '0.03,0.0625,0.75,2'];
const CLEAN = [HEADER, ...ROWS, ''].join('\n');
const VALUES = [
  [0.01, 0.02, 0.03],
  [-0.125, 0.25, 0.0625],
  [0.5, NaN, 0.75],
  [1.25, -1.5, 2],
];

const inOrder = (log) => log.topics[0].fields.slice(0, 4).map(({ name }) => valuesOf(log, name));
const eachCell = (change, delimiter = ',') =>
  CLEAN.trim()
    .split('\n')
    .map((line) => line.split(',').map(change).join(delimiter))
    .join('\n');

describe('a table saved another way reads the same', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-16 with tabs': Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      'semicolons with decimal commas': eachCell((cell) => cell.replace('.', ','), ';'),
      'quoted decimal commas between commas': eachCell((cell) => `"${cell.replace('.', ',')}"`),
      'spaces around cells': eachCell((cell) => ` ${cell} `),
      'columns lined up with spaces': `# ${eachCell((cell) => (cell || 'nan').padStart(9), ' ')}`,
      'an exponent in every number': eachCell((cell) => (Number(cell) ? Number(cell).toExponential() : cell)),
      'typographic minus signs': CLEAN.replaceAll('-', '−'),
      'negatives in brackets': eachCell((cell) => cell.replace(/-(.*)/, '($1)')),
      'names as capitalised words': CLEAN.replace(HEADER, 'Time (s),GYRO X,Gyro-Y,gyro z [rad/s]'),
      'a title, notes and empty rows': `Flight 7,,,\nRate,100\n,,,\n${CLEAN.replace('0.02', '\n  \n0.02')},,,\n`,
      'a row of units': CLEAN.replace(HEADER, `${HEADER}\ns,rad/s,rad/s,rad/s`),
      'group names above x, y and z': CLEAN.replace(HEADER, ',Gyro,,\nTime,X,Y,Z'),
      'a line for Excel and trailing delimiters': `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('\n', ';\n')}`,
      'a repeated header and a comment': CLEAN.replace('0.03', `${HEADER}\n# resumed\n0.03`),
      'a unit beside each number': CLEAN.replace(/^(0\.0\d)/gm, '$1 s'),
    }),
  )('%s', async (_, content) => {
    expect(csvReader.recognises(Buffer.from(content))).toBe(true);
    const log = await readCsv(content);
    expect(inOrder(log)).toEqual(VALUES);
    expect(log.warnings).toEqual([]);
  });
});

describe('numbers', () => {
  const readBack = async (texts) =>
    valuesOf(await readCsv(`${HEADER},n\n${texts.map((text, i) => `${i}e-2,0,0,0,${text}`).join('\n')}`), 'n');

  test('any digits round as Number does', async () => {
    const digits = fc.stringMatching(/^-?\d{1,12}(\.\d{1,22})?(e[+-]?\d{1,2})?$/);
    const printed = fc.double({ min: 1e-6, max: 1e6, noNaN: true }).map(String);
    const texts = fc.sample(fc.oneof(digits, printed), 20_000);
    expect(await readBack(texts)).toEqual(texts.map(Number));
  });

  test('thousands are set off by the other mark', async () => {
    expect(await readBack(['"1,234.5"', '"12,345"', '1 234'])).toEqual([1234.5, 12_345, 1234]);
    const log = await readCsv('time_s;gyro_x;n\n0,01;0;1.234,5\n0,02;0;12.345\n');
    expect(valuesOf(log, 'n')).toEqual([1234.5, 12_345]);
  });

  test('a comma that may be either is asked about, with its line and value', async () => {
    const text = 'time_ms;gyro_x\n10;1,234\n20;2,500\n';
    expect((await questionOf(text)).message).toMatch(/^Line 2: the comma in "1,234".*"decimalMark":","/);
    expect(valuesOf(await readCsv(text, { version: 1, decimalMark: ',' }), 'gyro_x')).toEqual([1.234, 2.5]);
  });

  test('a cell that is no number is empty, with a warning of where', async () => {
    const log = await readCsv(CLEAN.replace('0.25', '#DIV/0!'));
    expect(valuesOf(log, 'gyro_x')).toEqual([-0.125, NaN, 0.0625]);
    expect(log.warnings).toEqual(['Line 3: "#DIV/0!" in gyro_x is not a number and was read as empty.']);
  });

  test('a needed column of words is refused', async () => {
    await expect(readCsv('time_s,gyro_x,n\n0.1,low,1\n0.2,high,2\n')).rejects.toThrow(/Line 2: "low" in gyro_x/);
  });
});

describe('text', () => {
  test('quotes hold delimiters, quotes and line ends, wherever the chunks are cut', async () => {
    const notes = Array.from({ length: 400 }, (_, i) => `é, "row"\n${i}`);
    const text = `${HEADER},note\r\n${notes.map((note, i) => `${i}e-2,0,0,0,"${note.replaceAll('"', '""')}"\r\n`).join('')}4,x,0,0,`;
    for (const chunkBytes of [7, 1000, 1e6]) {
      const log = await readFiles([fileOf(text, 'notes.csv', chunkBytes)]);
      expect(readText(log, log.topics[0], 'note')).toEqual([...notes, '']);
      expect(log.warnings[0]).toMatch(/^Line 802:/);
    }
  });

  test('a Western code page keeps its degree sign, and is named', async () => {
    const log = await readCsv(Buffer.from(CLEAN.replace('gyro_x', 'gyro_x (°/s)'), 'latin1'));
    expect(JSON.parse(log.metadata.mapping).units.gyro).toBe('deg/s');
    expect(log.warnings[0]).toContain('windows-1252');
  });

  test('the mapping states the encoding', async () => {
    const log = await readCsv(Buffer.from('time_s,gyro_x,\xf2\xee\xea\n0.1,1,2\n', 'latin1'), {
      version: 1,
      encoding: 'windows-1251',
    });
    expect(log.topics[0].fields[2].name).toBe('ток');
    expect(log.warnings.join()).not.toContain('Unicode');
  });
});

describe('damage', () => {
  test('a cut last row is left out', async () => {
    const log = await readCsv(`${CLEAN}0.04,0.1`);
    expect(inOrder(log)).toEqual(VALUES);
    expect(log.warnings).toEqual(['The file is cut off inside line 5, which was left out.']);
  });

  test.each(['0.025,0.\0\0\0\0,1,1', '0.025,1,0.026,1,1,1', '0.025,1'])(
    'the broken row %j is left out',
    async (row) => {
      const log = await readCsv(CLEAN.replace('0.03', `${row}\n0.03`));
      expect(inOrder(log)).toEqual(VALUES);
      expect(log.warnings[0]).toMatch(/^Line 4 .* was left out/);
    },
  );

  test('rows that all leave out their empty last cells are kept', async () => {
    const log = await readCsv(`${HEADER},n\n0.1,1,1,1,5\n${[2, 3, 4, 5].map((i) => `0.${i},1,1,1\n`).join('')}`);
    expect(valuesOf(log, 'n')).toEqual([5, NaN, NaN, NaN, NaN]);
  });

  test('a header alone, an endless line and too many columns are refused', async () => {
    await expect(readCsv(HEADER)).rejects.toThrow('no rows');
    await expect(readCsv(CLEAN + '1'.repeat(3e6))).rejects.toThrow('A line is longer');
    await expect(readCsv(`${'1,'.repeat(21_000)}1\n`.repeat(2))).rejects.toThrow('20,000 columns');
  });

  test('prose and binary data are no table', () => {
    expect(csvReader.recognises(Buffer.from('Dear all,\nthe flight on 3 May ended at 12 m.\nRegards\n'))).toBe(false);
    expect(csvReader.recognises(Uint8Array.from({ length: 4096 }, (_, i) => (i * 131) % 251))).toBe(false);
  });

  test('no change to the bytes does worse than a clear refusal', async () => {
    const edit = fc.tuple(
      fc.nat(CLEAN.length),
      fc.nat(8),
      fc.string({ unit: fc.constantFrom(...'",;\t \r\n\0-.e1:#x'), maxLength: 6 }),
    );
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 8 }), async (edits) => {
      const text = edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), CLEAN);
      const outcome = await readCsv(text).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.topics[0].rows).toBeGreaterThan(0);
    });
    await fc.assert(property, { numRuns: 1500 });
  });
});
