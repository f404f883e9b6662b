/** The oracle is each firmware's own equation: flown with the new parameters, a bad chip must give the true field. */
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { read } from '../../formats/testing/bytes.ts';
import { simulatedBytes } from '../../simulation/testing/simulated-log.ts';
import { calibrate } from './calibrate.ts';
import { COMPASS_PARAMETERS, withBadCompass } from './testing/bad-compass.ts';

const FLIGHT = { durationS: 100, rateHz: 50, seed: 1 };
const column = Matrix.columnVector;
const symmetric = ([xx, yy, zz], [xy, xz, yz]) =>
  new Matrix([
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ]);
const named = (nameOf, values) => Object.fromEntries(values.map((value, i) => [nameOf('XYZ'[i]), value]));

/** None, yaw 90°, yaw 270°, and roll 180° with yaw 90°, as the firmwares swap the axes. */
const ROTATIONS = {
  0: Matrix.eye(3),
  2: new Matrix([
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ]),
  6: new Matrix([
    [0, 1, 0],
    [-1, 0, 0],
    [0, 0, 1],
  ]),
  10: new Matrix([
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ]),
};

/** What the chip reads, in mG. */
const chipOf =
  ({ mounting = 0, iron = Matrix.eye(3), offset = [0, 0, 0], perA = [0, 0, 0] }) =>
  (field, current) =>
    inverse(ROTATIONS[mounting]).mmul(iron.mmul(column(field)).add(column(offset)).add(column(perA).mul(current)));

const CHIPS = {
  offsets: { mounting: 2, offset: [120, -70, 60] },
  interference: { mounting: 2, offset: [-60, 40, 0], perA: [4, -3, 6] },
  'scale and soft iron': { mounting: 2, offset: [90, 0, -50], iron: symmetric([1.3, 1.1, 1.2], [0.08, 0, 0]) },
  'a turned mounting': { mounting: 6, offset: [50, 80, -40], perA: [-3, 2, 2] },
  'an upturned mounting': { mounting: 10, offset: [50, 80, -40] },
};

/** The RMS and the given parameters, for a firmware that turns a chip's reading into a field in mG. */
async function refly({ write, flown, correct }, chip) {
  const seen = [];
  const log = await write((field, current) => {
    seen.push({ field, current, reading: chip(field, current) });
    return correct(flown, seen.at(-1).reading, current).to1DArray();
  }, flown);
  const calibration = calibrate(log, buildFlight(log));
  const { parameters } = calibration.compasses[0];
  const rmsWith = (values) =>
    Math.hypot(
      ...seen.map(({ field, current, reading }) => correct(values, reading, current).sub(column(field)).norm()),
    ) / Math.sqrt(seen.length);
  return { calibration, parameters, before: rmsWith(flown), after: rmsWith({ ...flown, ...parameters }) };
}

const ardupilot = {
  flown: {
    ...COMPASS_PARAMETERS,
    COMPASS_ORIENT: 2,
    COMPASS_SCALE: 1.02,
    COMPASS_MOTCT: 2,
    ...named((axis) => `COMPASS_MOT_${axis}`, [0.3, 0, -0.2]),
    ...named((axis) => `COMPASS_DIA_${axis}`, [1.01, 0.99, 1]),
  },
  write: (misread, parameters) =>
    read(
      withBadCompass(simulatedBytes(FLIGHT, 'dataflash'), (field, { current }) => misread(field, current), parameters),
    ),
  correct(values, reading, current) {
    const group = (name) => [...'XYZ'].map((axis) => values[`COMPASS_${name}_${axis}`]);
    const centred = ROTATIONS[values.COMPASS_ORIENT].mmul(reading).add(column(group('OFS')));
    const motor = column(group('MOT')).mul(values.COMPASS_MOTCT === 2 ? current : 0);
    return symmetric(group('DIA'), group('ODI')).mmul(centred.mul(values.COMPASS_SCALE)).add(motor);
  },
};

const px4 = {
  flown: {
    MAV_SYS_ID: 7,
    CAL_MAG0_ID: 1,
    CAL_MAG0_XOFF: 0,
    CAL_MAG0_XCOMP: 0.5,
    CAL_MAG1_ID: 197_388,
    CAL_MAG1_ROT: 2,
    CAL_MAG1_PRIO: 75,
    CAL_MAG_COMP_TYP: 0,
    ...named((axis) => `CAL_MAG1_${axis}OFF`, [0.03, -0.02, 0.01]),
    ...named((axis) => `CAL_MAG1_${axis}SCALE`, [1.01, 0.99, 1]),
    ...named((axis) => `CAL_MAG1_${axis}ODIAG`, [0, 0, 0]),
    ...named((axis) => `CAL_MAG1_${axis}COMP`, [9, 9, 9]),
  },
  async write(misread, parameters) {
    const bytes = simulatedBytes(FLIGHT, 'ulog');
    const topics = new Map();
    let current = 0;
    for (let at = 16; at < bytes.length; at += 3 + bytes.readUInt16LE(at)) {
      const type = String.fromCharCode(bytes[at + 2]);
      if (type === 'A')
        topics.set(bytes.readUInt16LE(at + 4), bytes.toString('latin1', at + 6, at + 3 + bytes.readUInt16LE(at)));
      const topic = type === 'D' && topics.get(bytes.readUInt16LE(at + 3));
      if (topic === 'battery_status') current = bytes.readFloatLE(at + 17);
      if (topic !== 'vehicle_magnetometer') continue;
      const field = [0, 4, 8].map((offset) => 1000 * bytes.readFloatLE(at + 25 + offset));
      misread(field, current).forEach((value, axis) => bytes.writeFloatLE(value / 1000, at + 25 + 4 * axis));
    }
    const log = await read(bytes);
    return { ...log, parameters: Object.entries(parameters).map(([name, value]) => ({ name, value, timeS: null })) };
  },
  correct(values, reading, current) {
    const group = (name) => [...'XYZ'].map((axis) => values[`CAL_MAG1_${axis}${name}`]);
    const power = values.CAL_MAG_COMP_TYP === 2 ? current / 1000 : 0;
    const centred = Matrix.div(reading, 1000)
      .add(column(group('COMP')).mul(power))
      .sub(column(group('OFF')));
    return ROTATIONS[values.CAL_MAG1_ROT].mmul(symmetric(group('SCALE'), group('ODIAG')).mmul(centred)).mul(1000);
  },
};

describe.each(Object.entries({ ardupilot, px4 }))('%s', (_, firmware) => {
  test.each(Object.entries(CHIPS))('the parameters undo %s', async (_, chip) => {
    const { before, after } = await refly(firmware, chipOf(chip));
    expect(before).toBeGreaterThan(80);
    expect(after).toBeLessThan(20);
  });
});

test('the file for Mission Planner has a name and a value a line', async () => {
  const { calibration, parameters } = await refly(ardupilot, chipOf(CHIPS['a turned mounting']));
  const lines = calibration.parameterFile.text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  expect(Object.fromEntries(lines.map(([name, value]) => [name, Number(value)]))).toEqual(parameters);
  expect(parameters.COMPASS_ORIENT).toBe(6);
});

test('the file for QGroundControl names the vehicle and each type, and clears stale compensation', async () => {
  const { text } = (await refly(px4, chipOf(CHIPS['a turned mounting']))).calibration.parameterFile;
  expect(text).toContain('7\t1\tCAL_MAG1_ROT\t6\t6\n');
  expect(text).toContain('7\t1\tCAL_MAG_COMP_TYP\t2\t6\n');
  expect(text).toContain('7\t1\tCAL_MAG0_XCOMP\t0\t9\n');
});
