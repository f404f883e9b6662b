import { expect, it } from 'vitest';
import { buildFlight } from '../../../flight/build.ts';
import { makeLog, table } from '../../../flight/testing/logs.ts';
import { altered, diagnosed, faultsOf, ofKind, quad, swell } from '../testing/cases.ts';

/** Diagnoses an ArduPilot log that has one IMU for each flight, and neither compass nor GNSS. */
function diagnosedImus(...flights) {
  const tables = flights.map(({ sensors: { gyro, accel } }, index) => {
    const columns = ['X', 'Y', 'Z'].flatMap((name, axis) => [
      [`Gyr${name}`, (_, row) => gyro.axes[axis][row]],
      [`Acc${name}`, (_, row) => accel.axes[axis][row]],
    ]);
    return table(['IMU', 'IMU2', 'IMU3'][index], [...gyro.timeS], Object.fromEntries(columns));
  });
  const log = makeLog('ardupilot', tables);
  return diagnosed({ ...buildFlight(log), vehicle: quad.vehicle }, [], log);
}

/** Without a compass, nothing but another gyro can show this. */
const drifting = altered(quad, 'gyro', (value, timeS, axis) => value + (axis === 2 ? 0.1 * swell(timeS, 40, 70) : 0));

it('cannot say which of two gyros is right', () => {
  const diagnosis = diagnosedImus(drifting, quad);
  expect(faultsOf(diagnosis)).toEqual([]);
  expect(ofKind(diagnosis, 'inconsistent')).toMatchObject([
    { channel: 'gyro.z', severity: 'warning', evidence: expect.stringContaining('cannot say which is right') },
  ]);
});

it('accuses the gyro in use when two others outvote it', () => {
  expect(faultsOf(diagnosedImus(drifting, quad, quad))).toMatchObject([
    { channel: 'gyro.z', kind: 'bias', start: expect.closeTo(40.6, 0) },
  ]);
});

it('names a spare gyro that is outvoted', () => {
  expect(diagnosedImus(quad, drifting, quad).findings).toMatchObject([
    {
      channel: 'gyro.z',
      source: 'IMU2',
      severity: 'fault',
      replayWithout: [],
      evidence: expect.stringContaining('agreed with IMU3'),
    },
  ]);
});

it('takes a jump that both accelerometers feel for a real one', () => {
  const pushed = altered(
    quad,
    'accel',
    (value, timeS, axis) => value + (axis === 0 && timeS > 40 && timeS < 70 ? 5 : 0),
  );
  expect(faultsOf(diagnosedImus(pushed, quad))).toMatchObject([
    { channel: 'accel.x', evidence: expect.stringContaining('differs from IMU2 by as much as 5 m/s²') },
  ]);
  expect(faultsOf(diagnosedImus(pushed, pushed))).toEqual([]);
});

it('finds what the samples of a spare show', () => {
  const stuck = altered(quad, 'accel', (value, timeS, axis) => (axis === 1 && timeS > 50 ? 0.25 : value));
  expect(faultsOf(diagnosedImus(quad, stuck))).toMatchObject([{ channel: 'accel.y', kind: 'stuck', source: 'IMU2' }]);
});
