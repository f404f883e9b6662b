import { expect, test } from 'vitest';
import { loadLog } from '../formats/read-log.ts';
import { AttitudeCursor } from '../math/attitude-cursor.ts';
import { conjugate, multiply, rotate, toRotationVector } from '../math/quaternion.ts';
import { median } from '../math/statistics.ts';
import { dot, norm, subtract } from '../math/vector.ts';
import { corpusPath, describeCorpus } from '../testing/corpus.ts';
import { buildFlight } from './build.ts';
import { findEarthField } from './earth-field.ts';

const sampleOf = ({ axes }, i) => axes.map((axis) => axis[i]);

function from({ timeS, axes }, startS) {
  const first = timeS.findIndex((atS) => atS >= startS);
  return { timeS: timeS.subarray(first), axes: axes.map((axis) => axis.subarray(first)) };
}

/** The median of a sensor's samples, turned into the world by the reference. */
function inWorld(series, reference) {
  const cursor = new AttitudeCursor(reference);
  const turned = [...series.timeS].flatMap((timeS, i) =>
    cursor.seek(timeS) ? [rotate([...cursor.quaternion], sampleOf(series, i))] : [],
  );
  return [0, 1, 2].map((axis) => median(turned.map((vector) => vector[axis])));
}

/** How much of the reference's turning the gyro shows: 1 if units and axes are right. */
function gyroGain(gyro, reference) {
  const cursor = new AttitudeCursor(reference);
  let [shared, total] = [0, 0];
  for (let i = 1; i < gyro.timeS.length; i++) {
    const before = cursor.seek(gyro.timeS[i - 1]) && [...cursor.quaternion];
    if (!before || !cursor.seek(gyro.timeS[i])) continue;
    const turn = toRotationVector(multiply(conjugate(before), [...cursor.quaternion]));
    if (reference.resetsS.some((resetS) => Math.abs(resetS - gyro.timeS[i]) < 0.5)) continue;
    shared += dot(turn, sampleOf(gyro, i));
    total += dot(turn, turn) / (gyro.timeS[i] - gyro.timeS[i - 1]);
  }
  return shared / total;
}

describeCorpus('real logs agree with their own attitude', () => {
  test.each([
    'px4/sample.ulg',
    'px4/fw-v1113-airspeed-gps.ulg',
    'px4/quad-v1123-sitl.ulg',
    'px4/quad-v115-ekf-failure.ulg',
    'px4/quad-v19-rangefinder-motor-failure.ulg',
    'ardupilot/copter32rc2-flight.bin',
    'ardupilot/copter-no-version-msg.bin',
    'ardupilot/copter457-quiver-rfnd-c.bin',
    'csv/sdlog2-dump-copter.csv',
    'csv/mavlogdump-copter457-c',
    'broad/06_undisturbed_fast_rotation_A.csv.gz',
  ])('%s', async (name) => {
    const flight = buildFlight(await loadLog([corpusPath(name)]));
    const { sensors, reference } = flight;
    // This aircraft takes off from ground that bends the field, so its field is measured in flight.
    const mag = name.includes('copter457') ? from(sensors.mag, 6850) : sensors.mag;
    const field = findEarthField({ ...flight, sensors: { ...sensors, mag } }).vector;
    expect(Math.abs(gyroGain(sensors.gyro, reference) - 1)).toBeLessThan(0.1);
    expect(norm(subtract(inWorld(sensors.accel, reference), [0, 0, -9.81]))).toBeLessThan(1.5);
    expect(norm(subtract(inWorld(sensors.mag, reference), field)) / norm(field)).toBeLessThan(0.1);
  });

  test.each([
    ['px4/quad-v1123-mocap.ulg', 'sensor_mag'],
    ['px4/quad-v115-ekf-failure.ulg', 'sensor_mag'],
    ['px4/fw-v1113-airspeed-gps.ulg', 'sensor_mag:1'],
  ])('%s: the calibrated %s equals the autopilot’s own', async (name, mag) => {
    const log = await loadLog([corpusPath(name)]);
    const [own, ours] = [{}, { mag }].map((choice) => buildFlight(log, choice));
    const difference = subtract(inWorld(own.sensors.mag, own.reference), inWorld(ours.sensors.mag, own.reference));
    expect(norm(difference)).toBeLessThan(0.005);
  });
});
