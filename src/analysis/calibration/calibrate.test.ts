import { describe, expect, test } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { read } from '../../formats/testing/bytes.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { parseScenario } from '../../scenario/schema.ts';
import { DEMO } from '../../simulation/demo.ts';
import { simulatedBytes, simulatedLog } from '../../simulation/testing/simulated-log.ts';
import { replay } from '../replay/replay.ts';
import { calibrate } from './calibrate.ts';
import { withCompassCorrected } from './scenario.ts';
import { COMPASS_PARAMETERS, withBadCompass } from './testing/bad-compass.ts';

const FLIGHT = { durationS: 150, rateHz: 50, seed: 1 };
const SOUND = simulatedBytes(FLIGHT, 'dataflash');

const logWith = (misread, parameters = {}, bytes = SOUND) =>
  read(withBadCompass(bytes, misread, { ...COMPASS_PARAMETERS, ...parameters }));
const compassOf = (log, flight = buildFlight(log)) => calibrate(log, flight).compasses[0];
const statusOf = ({ terms }, wanted) => terms.find(({ term }) => term === wanted).status;
const offset = ([x, y, z]) => [x + 100, y - 60, z + 40];
const yawed =
  (angleRad) =>
  ([x, y, z]) => [x * Math.cos(angleRad) - y * Math.sin(angleRad), x * Math.sin(angleRad) + y * Math.cos(angleRad), z];

describe('a compass that needs nothing', () => {
  test.each(['multirotor', 'fixed-wing'])('is left alone on a %s', async (vehicle) => {
    const log = await logWith((field) => field, {}, simulatedBytes({ ...FLIGHT, vehicle }, 'dataflash'));
    const { compasses, parameterFile, summary } = calibrate(log, buildFlight(log));
    expect(compasses).toMatchObject([{ verdict: 'sound', changes: [], correction: null }]);
    expect([parameterFile, summary]).toEqual([null, 'The compass is sound: leave it.']);
  });

  test('is not blamed for a heading that GNSS got wrong', async () => {
    const log = await logWith((field) => field);
    const flight = buildFlight(log);
    const { timeS, axes } = flight.sensors.gnss;
    const turned = Array.from(timeS, (atS, i) => yawed(0.012 * atS)(axes.map((axis) => axis[i])));
    const gnss = { timeS, axes: axes.map((_, axis) => Float32Array.from(turned, (velocity) => velocity[axis])) };
    const compass = compassOf(log, { ...flight, sensors: { ...flight.sensors, gnss } });
    expect(compass).toMatchObject({ verdict: 'sound', advice: [expect.stringContaining('set aside')] });
  });

  test('is not corrected for a gyro that failed', async () => {
    const failure = { part: 'gyro', axis: 'x', kind: 'bias', value: 0.5, startS: 70 };
    const compass = compassOf(await logWith((field) => field, {}, simulatedBytes({ ...FLIGHT, failure }, 'dataflash')));
    expect(compass.parameters).toEqual({});
    expect(compass.verdict).not.toBe('disturbed');
  });
});

describe('what is fitted', () => {
  test('offsets alone change nothing else, and lie within their uncertainty', async () => {
    const { changes } = compassOf(await logWith(offset));
    expect(changes.map(({ name }) => name)).toEqual(['COMPASS_OFS_X', 'COMPASS_OFS_Y', 'COMPASS_OFS_Z']);
    [-79, 26, -32].forEach((value, i) => expect(Math.abs(changes[i].value - value)).toBeLessThan(3 * changes[i].sigma));
    expect(Math.max(...changes.map(({ sigma }) => sigma))).toBeLessThan(20);
  });

  test('interference is set against the throttle where the autopilot compensates by it', async () => {
    const { parameters } = compassOf(
      await logWith(([x, y, z], { throttle }) => [x + 300 * throttle, y, z], { COMPASS_MOTCT: 1 }),
    );
    expect(Math.abs(parameters.COMPASS_MOT_X + 300)).toBeLessThan(30);
    expect(parameters).not.toHaveProperty('COMPASS_MOTCT');
  });

  test('a mount that is askew is named, and not given an orientation', async () => {
    const compass = compassOf(await logWith(yawed(0.26)));
    expect(compass.advice.join()).toMatch(/1[456]° askew/);
    expect(compass.parameters).not.toHaveProperty('COMPASS_ORIENT');
  });

  test('a delay is measured', async () => {
    const past = [];
    // Ten samples at 25 Hz, less the 50 ms by which ArduPilot's samples are taken to be old.
    const compass = compassOf(await logWith((field) => offset(past[Math.max(past.push(field) - 11, 0)])));
    expect(compass.correction.delayS).toBeCloseTo(0.35, 1);
  });

  test('only the stretch after a change of the parameters is used, with the new values', async () => {
    const log = await logWith((field, { timeS }) => (timeS < 50 ? offset(offset(field)) : offset(field)));
    const changed = { ...log, parameters: [...log.parameters, { name: 'COMPASS_OFS_X', value: -79, timeS: 50 }] };
    const { compasses, basis } = calibrate(changed, buildFlight(changed));
    expect(Math.abs(compasses[0].parameters.COMPASS_OFS_X + 179)).toBeLessThan(15);
    expect(basis.join()).toContain('only 50 s to');
  });

  test.each([
    [
      'the compass that is stored second',
      { COMPASS_OFS2_X: 21, COMPASS_OFS2_Y: -34, COMPASS_OFS2_Z: 8 },
      'COMPASS_OFS2_X',
    ],
    ['offsets that were being learnt', { COMPASS_LEARN: 1 }, 'COMPASS_OFS_X'],
  ])('the offsets beside the samples tell %s', async (_, parameters, name) => {
    const compass = compassOf(await logWith(offset, { COMPASS_OFS_X: 300, ...parameters }));
    expect(Math.abs(compass.parameters[name] + 79)).toBeLessThan(15);
  });

  test('without a position or GNSS, the level offsets are still found', async () => {
    const log = await logWith(offset);
    const flight = buildFlight(log);
    const compass = compassOf(log, { ...flight, position: null, sensors: { ...flight.sensors, gnss: null } });
    expect(Math.hypot(compass.parameters.COMPASS_OFS_X + 79, compass.parameters.COMPASS_OFS_Y - 26)).toBeLessThan(20);
    expect([statusOf(compass, 'orientation'), statusOf(compass, 'scale')]).toEqual(['undetermined', 'undetermined']);
  });
});

describe('no values are given', () => {
  test('for a flight without turns, which is told what to fly', async () => {
    const log = await logWith(offset, {}, simulatedBytes({ ...DEMO.options, rateHz: 50 }, 'dataflash'));
    // These leave the demo's hover as the longest stretch with one calibration.
    const changes = [35, 72, 125].map((timeS) => ({ name: 'COMPASS_OFS_X', value: timeS, timeS }));
    const compass = compassOf({ ...log, parameters: [...log.parameters, ...changes] });
    expect(compass).toMatchObject({
      verdict: 'undetermined',
      changes: [],
      advice: [expect.stringContaining('full turns')],
    });
  });

  test.each([
    ['an axis that fails halfway', ([x, y, z], { timeS }) => [x, y, timeS > 90 ? 0 : z]],
    ['a field that comes and goes', ([x, y, z], { timeS }) => [x, y, z + 200 * Math.sin(timeS / 2)]],
    ['a frozen compass', () => [200, 0, 400]],
  ])('for %s', async (_, misread) => {
    expect(compassOf(await logWith(misread))).toMatchObject({ verdict: 'disturbed', changes: [], correction: null });
  });

  test('for a turned compass that the autopilot takes to be on its board', async () => {
    const compass = compassOf(await logWith(yawed(Math.PI), { COMPASS_EXTERNAL: 0 }));
    expect(compass).toMatchObject({ verdict: 'correctable', changes: [] });
    expect(compass.advice.join()).toContain('Mark it as external');
  });

  test('for a log without a compass', async () => {
    const log = await simulatedLog({ ...FLIGHT, durationS: 5 }, 'dataflash');
    const without = { ...log, topics: log.topics.filter(({ name }) => name !== 'MAG') };
    expect(calibrate(without, buildFlight(without))).toMatchObject({
      compasses: [],
      summary: 'This log holds no compass.',
    });
  });
});

test('a scenario carries the correction through its file into a replay', async () => {
  const log = await logWith((field, { current }) =>
    offset(yawed(Math.PI / 2)(field)).map((value) => value + 4 * current),
  );
  const flight = buildFlight(log);
  const scenario = parseScenario(
    JSON.stringify(withCompassCorrected({ ...DEFAULT_SCENARIO, estimator: 'paper' }, compassOf(log))),
  );
  expect(replay(flight, { ...scenario, compass: undefined }).figures.headingRmsDeg).toBeGreaterThan(30);
  expect(replay(flight, scenario).figures.headingRmsDeg).toBeLessThan(5);
  expect(() => replay({ ...flight, current: null }, scenario)).toThrow(/needs the current/);
});
