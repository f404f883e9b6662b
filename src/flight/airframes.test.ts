import { describe, expect, test } from 'vitest';
import { rotate, toEuler } from '../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt } from '../math/series.ts';
import { readControllerFrame } from './autopilot/controller-frame.ts';
import { noseAxisOf, thrustAxisOf } from './axes.ts';
import { buildFlight } from './build.ts';
import { ardupilotImu, makeLog, px4Imu, table, ticks } from './testing/logs.ts';

const slow = ticks(10, 20, 10);
const [QHOVER, FBWA] = [18, 5];
const nosePitchDeg = ({ reference }, atS) => {
  const [north, , down] = rotate(quaternionAt(reference, indexAtOrAfter(reference.timeS, atS)), [1, 0, 0]);
  return (Math.atan2(-down, north) * 180) / Math.PI;
};
const planeLog = (tables, parameters = {}, text = 'ArduPlane V4.5.7') =>
  makeLog('ardupilot', [ardupilotImu(), ...tables], { parameters, messages: [{ timeS: 10, level: 'info', text }] });
const ardupilot = (...parts) => buildFlight(planeLog(...parts));
const hoverThenCruise = table('MODE', [10, 15], { ModeNum: [QHOVER, FBWA] });

describe('ArduPlane’s view of a hover', () => {
  test('is turned back for a tailsitter, which pitches down to cruise', () => {
    const pitchDeg = (timeS) => (timeS < 15 ? 90 : Math.max(0, 90 - 45 * (timeS - 15)));
    const att = table('ATT', slow, { Roll: 0, Yaw: 0, Pitch: (timeS) => pitchDeg(timeS) - (timeS < 15 ? 90 : 0) });
    const flight = ardupilot([att, hoverThenCruise], { Q_ENABLE: 1, Q_TAILSIT_ENABLE: 1 });
    for (const atS of [11, 14.5, 15, 16, 19]) expect(nosePitchDeg(flight, atS)).toBeCloseTo(pitchDeg(atS), 2);
    expect(flight.vehicle).toMatchObject({ motion: 'tailsitter', wingborne: [{ startS: 15 }] });
    expect(thrustAxisOf(flight.vehicle)).toEqual([1, 0, 0]);
    expect(flight.reference.resetsS).toEqual([]);
  });

  test('follows the EKF where it changes at another time than the mode', () => {
    const att = table('ATT', slow, { Roll: 0, Yaw: 0, Pitch: (timeS) => (timeS < 17 ? -30 : 60) });
    const core = table('XKQ', slow, { Q1: Math.cos(Math.PI / 6), Q2: 0, Q3: 0.5, Q4: 0 });
    const flight = ardupilot([att, core, hoverThenCruise], { Q_ENABLE: 1, Q_TAILSIT_ENABLE: 1 });
    for (const atS of [12, 16, 18]) expect(nosePitchDeg(flight, atS)).toBeCloseTo(60, 2);
  });

  test('has a QuadPlane’s trim put back, in the hover only', () => {
    const att = table('ATT', slow, { Roll: 0, Pitch: 1, Yaw: 0 });
    const flight = ardupilot([att, hoverThenCruise], { Q_ENABLE: 1, Q_TRIM_PITCH: 6 });
    expect(nosePitchDeg(flight, 12)).toBeCloseTo(7, 3);
    expect(nosePitchDeg(flight, 18)).toBeCloseTo(1, 3);
  });
});

test.each([
  [
    'a tailsitter',
    { Q_ENABLE: 1, Q_TAILSIT_ENABLE: 1 },
    [
      [10, -90],
      [15, 0],
    ],
  ],
  [
    'a trimmed QuadPlane',
    { Q_ENABLE: 1, Q_TRIM_PITCH: 6 },
    [
      [10, -6],
      [15, 0],
    ],
  ],
  ['a trimmed aeroplane', { AHRS_TRIM_Y: Math.PI / 60 }, [[10, -3]]],
])('the controller of %s works in a pitched frame', (_, parameters, pitches) => {
  const att = table('ATT', slow, { Roll: 0, Yaw: 40, Pitch: (timeS) => (timeS < 15 ? -10 : 80) });
  const frame = readControllerFrame(planeLog([att, hoverThenCruise], parameters));
  expect(frame.map(({ timeS, state }) => [timeS, (toEuler(state)[1] * 180) / Math.PI])).toEqual(
    pitches.map(([timeS, pitchDeg]) => [timeS, expect.closeTo(pitchDeg, 1)]),
  );
});

test('a PX4 tailsitter is level in a hover, and flies along −z', () => {
  const status = table('vtol_vehicle_status', slow, { vehicle_vtol_state: (timeS) => (timeS < 15 ? 3 : 4) });
  const { vehicle } = buildFlight(makeLog('px4', [px4Imu(), status], { parameters: { MAV_TYPE: 20, VT_TYPE: 0 } }));
  expect(vehicle).toMatchObject({ airframe: 'tailsitter', wingborne: [{ startS: 15 }] });
  expect([noseAxisOf(vehicle), thrustAxisOf(vehicle)]).toEqual([
    [0, 0, -1],
    [0, 0, -1],
  ]);
});

describe('a vehicle’s name', () => {
  const inMode = (ModeNum) => table('MODE', [10], { ModeNum });

  test.each([
    ['ArduCopter V4.5.7', { FRAME_CLASS: 6 }, 26, 'helicopter', 'helicopter', 'Autorotate'],
    ['ArduRover V4.5.7', { FRAME_CLASS: 2 }, 4, 'boat', 'water', 'Hold'],
    ['ArduRover V4.5.7', { FRAME_CLASS: 1 }, 3, 'rover', 'ground', 'Steering'],
    ['ArduSub V4.1.2', {}, 2, 'submarine', 'water', 'Depth hold'],
    ['ArduPlane V4.5.7', { Q_ENABLE: 1, Q_TILT_ENABLE: 1 }, 19, 'tiltrotor', 'vtol', 'QLoiter'],
  ])('%s with %o', (banner, parameters, mode, airframe, motion, name) => {
    const { vehicle, modes } = ardupilot([inMode(mode)], parameters, banner);
    expect(vehicle).toMatchObject({ airframe, motion });
    expect(modes[0].name).toBe(name);
  });

  test('a vendor’s build is known by its number', () => {
    const version = table('VER', [10], { BU: 3, Maj: 4, Min: 5, Pat: 7, FWS: 'AcmePilot V1.2.0 (2a3dc4b7)' });
    const { vehicle, modes } = ardupilot([version, inMode(FBWA)], {}, 'AcmePilot V1.2.0 (2a3dc4b7)');
    expect(vehicle).toMatchObject({ firmware: 'AcmePilot 1.2.0 (ArduPlane 4.5.7)', motion: 'fixed-wing' });
    expect(modes[0].name).toBe('FBWA');
  });

  test.each([
    [0, 'multirotor'],
    [1, 'multirotor'],
    [2, 'fixed-wing'],
  ])('PX4’s vehicle_type %i, without MAV_TYPE', (vehicle_type, motion) => {
    const log = makeLog('px4', [px4Imu(), table('vehicle_status', slow, { vehicle_type })]);
    expect(buildFlight(log).vehicle.motion).toBe(motion);
  });
});
