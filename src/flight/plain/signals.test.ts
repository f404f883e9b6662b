import { expect, test } from 'vitest';
import { changed, motion, readCsv, renamed, textOf, without } from '../../formats/csv/testing/tables.ts';
import { angleBetweenRad, multiply, toEuler } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { buildFlight } from '../build.ts';

const TABLE = motion({ durationS: 4, noise: 1 });
const flightOf = async (table, mapping?) =>
  buildFlight(await readCsv(textOf(table), mapping && { version: 1, ...mapping }));
const filled = (value) => TABLE.time_s.map((_, row) => (typeof value === 'function' ? value(row) : value));
const attitudes = TABLE.time_s.map((_, row) => [...'wxyz'].map((part) => TABLE[`ref_q${part}`][row]));

function expectOriginal({ sensors, reference }) {
  for (const sensor of ['gyro', 'accel', 'mag']) {
    [...'xyz'].forEach((axis, i) =>
      expect(sensors[sensor].axes[i][150]).toBeCloseTo(TABLE[`${sensor}_${axis}`][150], 4),
    );
  }
  expect(sensors.gyro.timeS[150]).toBe(3);
  expect(angleBetweenRad(quaternionAt(reference, 150), attitudes[150])).toBeLessThan(1e-5);
}

test('plain columns are taken as they are, with one array of times', async () => {
  const flight = await flightOf(TABLE);
  expectOriginal(flight);
  expect(flight.sensors.accel.timeS).toBe(flight.sensors.gyro.timeS);
});

test('units in the header are honoured', async () => {
  const scaled = changed(
    changed(
      changed(TABLE, /gyro/, (v) => (v * 180) / Math.PI),
      /accel/,
      (v) => v / 9.81,
    ),
    /time/,
    (v) => v * 1e6,
  );
  expectOriginal(
    await flightOf(
      renamed(scaled, (name) =>
        name
          .replace('time_s', 'time_us')
          .replace(/gyro_./, '$&_dps')
          .replace(/accel_./, '$& [g]'),
      ),
    ),
  );
});

test('forward-left-up in east-north-up, with a magnetometer of its own axes, is turned', async () => {
  const inFile = attitudes.map((q) => multiply(multiply([0, Math.SQRT1_2, Math.SQRT1_2, 0], q), [0, 1, 0, 0]));
  const table = { ...changed(TABLE, /(gyro|accel)_[yz]|mag_z/, (v) => -v), mag_x: TABLE.mag_y, mag_y: TABLE.mag_x };
  [...'wxyz'].forEach((part, i) => (table[`ref_q${part}`] = inFile.map((q) => q[i])));
  expectOriginal(await flightOf(table, { bodyFrame: 'FLU', magFrame: 'RFU', worldFrame: 'ENU' }));
});

test('Euler angles, a reversed accelerometer and a time counted from the rate', async () => {
  const table = without(
    changed(TABLE, /accel/, (v) => -v),
    /ref|time/,
  );
  ['roll', 'pitch', 'yaw'].forEach((angle, i) => (table[`ref_${angle} (rad)`] = attitudes.map((q) => toEuler(q)[i])));
  expectOriginal(await flightOf(table, { accelReversed: true, rateHz: 50 }));
});

test('an attitude from world to body is turned round', async () => {
  expectOriginal(
    await flightOf(
      changed(TABLE, /ref_q[xyz]/, (v) => -v),
      { attitudeInverted: true },
    ),
  );
});

test('slower sensors have their own times, whether their cells are empty or repeat', async () => {
  const { sensors, position, current } = await flightOf({
    ...changed(TABLE, /mag/, (_, row, all) => all[row - (row % 10)]),
    'airspeed (kn)': filled((row) => (row % 50 ? NaN : 36 + row)),
    lat: filled(47.1234567),
    lon: filled(8.5),
    'alt (ft)': filled(1000),
    current: filled((row) => row),
  });
  expect(sensors.mag.timeS).toHaveLength(20);
  expect([...sensors.airspeed.timeS]).toEqual([0, 1, 2, 3]);
  expect(sensors.airspeed.values[0]).toBeCloseTo(18.52);
  expect([position.latitudeDeg[0], position.altitudeM[0], current.values[7]]).toEqual([
    47.1234567,
    Math.fround(304.8),
    7,
  ]);
});

test('an axis that goes empty takes no other sample with it', async () => {
  const { sensors } = await flightOf(changed(TABLE, /mag_[xz]/, (v, row) => (row < 100 ? v : NaN)));
  expect(sensors.mag.axes.map((axis) => axis[150])).toEqual([NaN, expect.closeTo(TABLE.mag_y[150]), NaN]);
});

test('landmarks and custom scalars are read, and one that lacks a column is named', async () => {
  const columns = (prefix, parts) => Object.fromEntries(parts.map((part, i) => [`${prefix}_${part}`, filled(i + 1)]));
  const parts = ['ax', 'ay', 'az', 'bx', 'by', 'bz', 'y'];
  const table = {
    ...TABLE,
    ...columns('landmark', [...'xyz', 'drop']),
    ...columns('sun', parts),
    ...columns('star', parts.slice(0, 6)),
  };
  const { sensors, warnings } = await flightOf(table);
  const firsts = (axes) => axes.map((axis) => axis[0]);
  expect(firsts([...sensors.landmarks.offset.axes, sensors.landmarks.dropM])).toEqual([1, 2, 3, 4]);
  expect(sensors.customScalars.map(({ name, a, b, y }) => [name, ...firsts([...a, ...b, y])])).toEqual([
    ['sun', 1, 2, 3, 4, 5, 6, 7],
  ]);
  expect(warnings).toContain('The scalar star is not used: it lacks star_y.');
});

test('times since 1970 stay exact and give the date', async () => {
  const flight = await flightOf(
    changed(TABLE, /time/, (time) => `${1_700_000_000 + Math.floor(time)}.${(time % 1).toFixed(2).slice(2)}`),
  );
  expect(flight.sensors.gyro.timeS[1]).toBe(1_700_000_000.02);
  expect(flight.bootUtcMs).toBe(0);
});
