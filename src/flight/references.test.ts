import { describe, expect, test } from 'vitest';
import { toEuler } from '../math/quaternion.ts';
import { quaternionAt } from '../math/series.ts';
import { buildFlight } from './build.ts';
import { summariseLog } from './summarise.ts';
import { ardupilotImu, makeLog, px4Imu, rounded, table, ticks } from './testing/logs.ts';

const slow = ticks(10, 20, 10);
const px4 = (tables, parameters = {}) => makeLog('px4', [px4Imu(), ...tables], { parameters });
const ardupilot = (tables, parameters = {}) => makeLog('ardupilot', [ardupilotImu(), ...tables], { parameters });
const kindsOf = (log) => summariseLog(log).summary.sources.reference.map(({ id, kind }) => `${id} ${kind}`);
const turning = (name) =>
  table(name, slow, { 'q[]': [(timeS) => Math.cos(timeS / 20), 0, 0, (timeS) => Math.sin(timeS / 20)] });
const level = (name, timesS = slow, columns = {}) => table(name, timesS, { Roll: 0, Pitch: 0, Yaw: 10, ...columns });

describe('vision and motion capture', () => {
  test.each(['vehicle_visual_odometry', 'vehicle_mocap_odometry', 'att_pos_mocap'])('%s is a reference', (name) => {
    const log = px4([turning('vehicle_attitude'), turning(name)]);
    expect(kindsOf(log)).toEqual(['vehicle_attitude autopilot', `${name} vision`]);
    expect(rounded(toEuler(quaternionAt(buildFlight(log, { reference: name }).reference, 0)))).toEqual([0, 0, 1]);
  });

  test('a source that gives position alone is none', () => {
    expect(kindsOf(px4([table('vehicle_visual_odometry', slow, { 'q[]': [NaN, NaN, NaN, NaN] })]))).toEqual([]);
  });

  test('ArduPilot’s VISP is one, in degrees and without the trim', () => {
    const log = ardupilot([level('VISP', slow, { Yaw: (timeS) => 9 * timeS })], { AHRS_TRIM_X: 0.1 });
    expect(kindsOf(log)).toEqual(['VISP vision']);
    expect(rounded(toEuler(quaternionAt(buildFlight(log).reference, 0)))).toEqual([0, 0, 1.5708]);
  });

  test.each([
    ['estimator_status_flags', 'cs_ev_yaw', 1, 'vision'],
    ['estimator_status', 'control_mode_flags', 1 << 13, 'vision'],
    ['estimator_status_flags', 'cs_gnss_yaw', 1, 'gnss'],
  ])('PX4’s %s.%s says where its heading came from', (name, field, value, source) => {
    const flags = table(name, slow, { [field]: (timeS) => (timeS < 15 ? 0 : value) });
    const { headingAiding } = buildFlight(px4([turning('vehicle_attitude'), flags])).reference;
    expect(headingAiding).toEqual({ source, intervals: [{ startS: 15, endS: 19.9 }] });
  });

  test.each([
    [1, undefined],
    [2, 'gnss'],
    [6, 'vision'],
  ])('ArduPilot’s EK3_SRC1_YAW %i does too', (EK3_SRC1_YAW, source) => {
    const { reference } = buildFlight(ardupilot([level('ATT')], { AHRS_EKF_TYPE: 3, EK3_SRC1_YAW }));
    expect(reference.headingAiding?.source).toBe(source);
  });
});

test('ANG leads where it is the faster attitude', () => {
  expect(kindsOf(ardupilot([level('ATT'), level('ANG', ticks(10, 20, 400))]))).toEqual([
    'ANG autopilot',
    'ATT autopilot',
  ]);
});

test.each([
  ['ATT', ardupilot([level('ATT', slow, { Roll: (_, row) => (row === 50 ? 3e20 : 0) })])],
  [
    'vehicle_attitude',
    px4([table('vehicle_attitude', slow, { 'q[]': [1, (_, row) => (row === 50 ? 3e9 : 0), 0, 0] })]),
  ],
])('one impossible value in %s is set aside', (name, log) => {
  const { reference, warnings } = buildFlight(log);
  expect(reference.timeS).toHaveLength(slow.length - 1);
  expect(warnings.join()).toMatch(new RegExp(`Set aside 1 sample of ${name}.* at 15 s`));
});
