import { expect, test } from 'vitest';
import { buildFlight } from '../build.ts';
import { makeLog, rounded, table, ticks } from '../testing/logs.ts';

const times = ticks(0, 4, 100);
const imu = (magX) => table('IMU', times, { 'Gyro*': [0.1, 0, 0], 'Acc*': [0, 0, -9.81], 'Mag*': [magX, 0, 0.4] });

test('a held magnetometer gives a sample only when it changes', () => {
  const { mag, gyro } = buildFlight(makeLog('sdlog2', [imu((_, row) => Math.floor(row / 10))])).sensors;
  expect([mag.timeS.length, gyro.timeS.length]).toEqual([40, 400]);
});

test('a stuck magnetometer stays visible', () => {
  expect([...buildFlight(makeLog('sdlog2', [imu(0.2)])).sensors.mag.timeS]).toEqual([0, 1, 2, 3]);
});

test('the attitude comes from the angles, and a rate setpoint is not airspeed', () => {
  const attitude = table('ATT', times, { qw: 0, qx: 0, qy: 0, qz: 0, Roll: 0, Pitch: 0, Yaw: Math.PI });
  const flight = buildFlight(makeLog('sdlog2', [imu(0.2), attitude, table('ARSP', times, { RollRateSP: 1 })]));
  expect([rounded(flight.reference.quaternions.subarray(0, 4)), flight.sensors.airspeed]).toEqual([[0, 0, 0, 1], null]);
});
