import { describe, expect, test } from 'vitest';
import { fromEuler } from '../../../math/quaternion.ts';
import {
  changed,
  motion,
  questionOf,
  readCsv,
  renamed,
  swaying,
  textOf,
  valuesOf,
  without,
} from '../testing/tables.ts';

const TABLE = motion({ noise: 1 });
const inDegrees = (table) => changed(table, /gyro/, (rate) => rate * 57.29578);
const guessFor = async (table) => (await questionOf(textOf(table))).preview.guess;
const rowsRead = async (table, mapping?) => (await readCsv(textOf(table), mapping)).topics[0].rows;

/** A multirotor: its accelerometer stays along z however it leans. */
const flying = (table) =>
  changed(
    changed(without(table, /mag|ref/), /accel_[xy]/, (_, row) => 0.1 * Math.sin(row)),
    /accel_z/,
    (_, row) => Math.cos(row) - 9.81,
  );
const LEANING = motion({ rates: (t) => swaying(t).map((rate) => rate / 3), noise: 1 });

describe('implausible units are asked about', () => {
  test.each([
    ['degrees a second', inDegrees(TABLE), { units: { gyro: 'deg/s' } }],
    [
      'degrees a second, by the accelerometer alone',
      inDegrees(without(TABLE, /mag|ref/)),
      { units: { gyro: 'deg/s' } },
    ],
    [
      'degrees a second in a gentle flight',
      inDegrees(flying(changed(LEANING, /gyro/, (rate) => rate / 3))),
      { units: { gyro: 'deg/s' } },
    ],
    [
      'degrees a second, with nothing but a gyro',
      inDegrees(without(TABLE, /accel|mag|ref/)),
      { units: { gyro: 'deg/s' } },
    ],
    [
      'radians under a header that says degrees',
      renamed(TABLE, (name) => name.replace(/gyro_./, '$& (deg/s)')),
      { units: { gyro: 'rad/s' } },
    ],
    ['g', changed(TABLE, /accel/, (force) => force / 9.81), { units: { accel: 'g' } }],
    ['raw counts', changed(TABLE, /accel/, (force) => force * 1670), { units: { accel: 0.000599 } }],
    ['milliseconds', changed(TABLE, /time/, (time) => time * 1000), { units: { time: 'ms' } }],
    [
      'a spreadsheet’s day numbers',
      changed(TABLE, /time/, (time) => (45_000 + time / 86_400).toFixed(10)),
      { units: { time: 'days' } },
    ],
    ['z up', changed(without(LEANING, /ref/), /_[yz]/, (value) => -value), { bodyFrame: 'FLU' }],
    [
      'z up in body and world',
      changed(LEANING, /[_q][yz]/, (value) => -value),
      { bodyFrame: 'FLU', worldFrame: 'NWU' },
    ],
    [
      'a quaternion with w last',
      renamed(
        LEANING,
        (name) => ({ ref_qw: 'ref_qz', ref_qx: 'ref_qw', ref_qy: 'ref_qx', ref_qz: 'ref_qy' })[name] ?? name,
      ),
      { columns: { ref_qw: 'ref_qz', ref_qx: 'ref_qw' } },
    ],
    [
      'times rounded by a spreadsheet',
      changed(TABLE, /time/, (time) => Math.floor(time * 10 + 1e-9) / 10),
      { rateHz: 50 },
    ],
  ])('%s', async (_, table, expected) => {
    const guess = await guessFor(table);
    expect(guess).toMatchObject(expected);
    expect(await rowsRead(table, guess)).toBe(1000);
  });

  test('a mapping that states the unit settles it, with a warning if the values disagree', async () => {
    const warningsIn = async (gyro) =>
      (await readCsv(textOf(inDegrees(TABLE)), { version: 1, units: { gyro } })).warnings;
    expect(await warningsIn('deg/s')).toEqual([]);
    expect(await warningsIn('rad/s')).toEqual([expect.stringMatching(/looks like deg\/s.*as the mapping says/)]);
  });

  test('a unit that is not known, or not the same on every axis, is not passed over', async () => {
    const headed = (x, y) => textOf(TABLE).replace('gyro_x,gyro_y', `gyro_x (${x}),gyro_y (${y})`);
    expect((await questionOf(headed('LSB', 'LSB'))).message).toContain('gyro_x is in "LSB"');
    expect((await questionOf(headed('rad/s', 'deg/s'))).message).toContain('but gyro_x is in rad/s');
  });

  test('rows sorted the wrong way are refused', async () => {
    await expect(rowsRead(changed(TABLE, /time/, (time) => 100 - time))).rejects.toThrow('Sort the rows');
  });
});

describe('unusual but true motion is not questioned', () => {
  test.each([
    ['very fast turns', motion({ rateHz: 200, rates: (t) => swaying(2 * t).map((rate) => 25 * rate) })],
    ['a start pitched straight up', motion({ start: fromEuler(0, Math.PI / 2, 0) })],
    ['upside down, as the reference confirms', motion({ start: fromEuler(Math.PI, 0, 0), rates: () => [0, 0, 0.1] })],
    ['a flight with only an IMU', flying(LEANING)],
    ['lying still', motion({ rates: () => [0, 0, 0], noise: 1 })],
  ])('%s', async (_, table) => {
    expect(await rowsRead(table)).toBe(table.time_s.length);
  });

  test.each(['gyro_x', 'gyro_z', 'accel_x', 'accel_z', 'mag_y'])('a fault in %s', async (axis) => {
    for (const fault of [() => 0, () => NaN, () => 0.7, (value) => value + 3]) {
      const table = changed(without(LEANING, /ref/), new RegExp(axis), (value, row) =>
        row > 100 ? fault(value) : value,
      );
      expect(await rowsRead(table)).toBe(1000);
    }
  });
});

describe('a suggested mapping', () => {
  const counted = (table, step = 1) => ({
    Counter: TABLE.time_s.map((_, row) => 7 + step * row),
    ...without(table, /time/),
  });
  const foreign = (table) => renamed(table, (name) => name.replace(/^(gyr|acc)\w+_/, '$1.'));
  const beside = (stem, names, value) =>
    Object.fromEntries(names.map((name, i) => [stem + name, TABLE.time_s.map((t) => value(t, i))]));

  test.each(['// Sample rate: 50.0Hz', 'Capture Frame Rate,200,Export Frame Rate,50', '# Update Rate = 0.05 kHz'])(
    'takes no counter for a time, and the rate from "%s"',
    async (note) => {
      const { guess } = (await questionOf(`${note}\n${textOf(counted(TABLE))}`)).preview;
      expect([guess.columns.time, guess.rateHz]).toEqual([undefined, 50]);
    },
  );

  test('makes up no rate where the file states none', async () => {
    const { message, preview } = await questionOf(textOf(counted(TABLE, 4)));
    expect([preview.guess.columns.time, preview.guess.rateHz]).toEqual([undefined, undefined]);
    expect(message).toContain('"rateHz":"RATE"');
  });

  test('takes the unit of a clock’s ticks from the stated rate', async () => {
    const ticks = textOf(changed(TABLE, /time/, (time) => time * 1e4)).replace('time_s', 'SampleTimeFine');
    expect((await questionOf(`Sample rate: 50 Hz\n${ticks}`)).preview.guess.units.time).toBe(1e-4);
  });

  test.each([
    ['motors', beside('motor', ['[0]', '[1]', '[2]', '[3]'], (t, i) => 1200 + i + t)],
    ['sticks', beside('rc ', ['roll', 'pitch', 'yaw'], (t, i) => 1500 + i + t)],
    ['a gimbal that looks down', beside('gimbal ', ['roll', 'pitch', 'yaw'], (t, i) => [0, -85, 10 * t][i])],
  ])('takes no %s for the attitude', async (_, columns) => {
    const { columns: guess } = await guessFor({ ...foreign(without(LEANING, /ref/)), ...columns });
    expect([guess.gyro_x, guess.ref_qw ?? guess.ref_roll ?? null]).toEqual(['gyr.x', null]);
  });

  test('prefers the accelerometer that holds gravity, and says so if none does', async () => {
    const linear = beside('linear_acc_', ['x', 'y', 'z'], (t, i) => 0.2 * Math.sin(t) ** 3 * (i + 1));
    expect((await guessFor({ ...linear, ...foreign(TABLE) })).columns.accel_x).toBe('acc.x');
    expect((await questionOf(textOf({ ...linear, ...without(TABLE, /accel/) }))).message).toContain(
      'gravity is missing',
    );
  });

  test('finds the factor of a gyro in raw counts', async () => {
    const { units } = await guessFor(foreign(changed(TABLE, /gyro/, (rate) => Math.round(rate * 939.65))));
    expect(units.gyro * 939.65).toBeCloseTo(1, 1);
  });

  test('says when nothing bears the gyro out', async () => {
    const reasonFor = async (table) => (await questionOf(textOf(foreign(table)))).preview.reason;
    expect(await reasonFor(motion({ rates: () => [0, 0, 0], noise: 1 }))).toContain(
      'Nothing else in the file confirms',
    );
    expect(await reasonFor(TABLE)).not.toContain('confirms');
  });

  test.each([
    [
      'a wrong rate',
      counted(TABLE),
      { columns: { time: null }, rateHz: 200 },
      /multiplied by about [34].*rate is wrong/,
    ],
    ['a wrong unit of time', changed(TABLE, /time/, (time) => time * 1000), { units: { time: 's' } }, /looks like ms/],
    [
      'rows that a counter shows to be missing',
      changed(counted(TABLE), /Counter/, (n) => n + 3 * (n > 500)),
      { rateHz: 50 },
      /skips in 1 place.*0.02/,
    ],
  ])('that the user has changed is read, with a warning of %s', async (_, table, mapping, warning) => {
    expect(
      (await readCsv(textOf(table), { version: 1, units: { gyro: 'rad/s' }, ...mapping })).warnings.join(),
    ).toMatch(warning);
  });
});

describe('unknown columns', () => {
  test('are guessed from their names, and their units from their values', async () => {
    const foreign = renamed(inDegrees(TABLE), (name) =>
      name
        .replace('time_s', 'clock')
        .replace(/^(.)[a-z]+_(.)$/, '$1$2')
        .replace('ref_q', 'orientation.'),
    );
    const { preview } = await questionOf(textOf(foreign));
    expect(preview.guess).toMatchObject({
      columns: { time: 'clock', gyro_x: 'gx', accel_y: 'ay', mag_z: 'mz', ref_qw: 'orientation.w' },
      units: { gyro: 'deg/s' },
    });
    expect(preview.rows[1][0]).toBe('0.02');
    expect(await rowsRead(foreign, preview.guess)).toBe(1000);
  });

  test('without a header, are guessed from their values', async () => {
    const { time_s, accel_x, accel_y, accel_z } = TABLE;
    const text = textOf({ time_s, accel_x, accel_y, accel_z, ...TABLE }).replace(/.*\n/, '');
    const { guess } = (await questionOf(text)).preview;
    expect(guess.columns).toMatchObject({
      time: 'column 1',
      accel_x: 'column 2',
      gyro_x: 'column 5',
      mag_x: 'column 8',
      ref_qw: 'column 11',
    });
    expect(valuesOf(await readCsv(text, guess), 'column 1')).toEqual(time_s);
  });

  test('an accelerometer under another name is not silently left out', async () => {
    expect((await guessFor(renamed(TABLE, (name) => name.replace('accel', 'acc')))).columns.accel_x).toBe('acc_x');
  });

  test('others are kept as signals', async () => {
    const log = await readCsv(textOf({ ...TABLE, 'Motor (rpm)': TABLE.time_s }));
    expect(log.topics[0].fields.at(-1)).toEqual({ name: 'Motor', type: 'float64', unit: 'rpm' });
    expect(log.warnings).toEqual([]);
  });

  test('a mapping for another file is asked about again', async () => {
    const question = await questionOf(textOf(TABLE), { version: 1, columns: { gyro_x: 'wx' } });
    expect(question.message).toContain('The mapping names "wx"');
  });
});
