import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { FIELD, sceneOf, seriesOf, timesOf, vectorsOf } from '../../estimation/testing/scene.ts';
import { conjugate, fromEuler, fromRotationVector, multiply, rotate } from '../../math/quaternion.ts';
import { DEGREES_PER_RADIAN, norm, scaled } from '../../math/vector.ts';
import { NOISE, observeScene } from '../testing/observe-scene.ts';
import { noiseModelOf } from './noise.ts';

const UNITS = Matrix.eye(3).to2DArray();
const GRAVITY = [0, 0, -9.81];
const STEP_S = 0.05;

const attitudeAt = (atS) => fromEuler(0.5 * Math.sin(atS), 0.4 * Math.cos(0.7 * atS), 0.3 * atS);
const weaving = sceneOf(attitudeAt, 12, 200);
const level = sceneOf(() => fromEuler(0, 0, 0), 60);
/** With `spanS`, its mean over that long. */
const forceAt = (atS, spanS = 1e-6) => [(3 * Math.sin(atS) * Math.sin(spanS / 2)) / (spanS / 2), 0.3 * atS, -9.81];
const flown = (scene, force) => ({
  accel: vectorsOf(scene.timeS, (atS) => scene.inBody(force(atS), atS)),
  gnss: vectorsOf(timesOf(60, 5), () => [0, 0, 0]),
});

/**
 * The covariance of the middle attitude when all those of a window are fitted at once: a dense least-squares problem,
 * whose rows are the readings' finite differences and the gyro's steps.
 */
function batchCovariance(startS, endS, isLive, gyroNoise) {
  const times = [...timesOf(endS - startS - STEP_S, 1 / STEP_S, startS + STEP_S / 2)];
  const rows = [];
  const addRow = (...parts) => {
    const row = Array(3 * times.length).fill(0);
    for (const [node, vector] of parts) row.splice(3 * node, 3, ...vector);
    rows.push(row);
  };
  times.forEach((atS, node) => {
    const accel = isLive('gnss', atS) ? [forceAt(atS, 1), NOISE.accelWithGnss] : [GRAVITY, 0.03 * 9.81];
    for (const [axis, name] of [...'xyz'].entries()) {
      for (const [sensor, [b, density]] of Object.entries({ accel, mag: [FIELD, 0.03 * norm(FIELD)] })) {
        const reading = (turn) => rotate(conjugate(multiply(fromRotationVector(turn), attitudeAt(atS))), b)[axis];
        const jacobian = UNITS.map((unit) => (reading(scaled(unit, 1e-5)) - reading(scaled(unit, -1e-5))) / 2e-5);
        if (isLive(`${sensor}.${name}`, atS)) addRow([node, scaled(jacobian, Math.sqrt(STEP_S) / density)]);
        else if (sensor === 'accel' && isLive('gnss', atS))
          addRow([node, scaled(jacobian, Math.sqrt(STEP_S) / NOISE.profileWithGnss(axis))]);
      }
      const stepSigma = (isLive(`gyro.${name}`, atS) ? gyroNoise : NOISE.unknownRate) * Math.sqrt(STEP_S);
      const about = rotate(attitudeAt(atS + STEP_S / 2), UNITS[axis]);
      if (node + 1 < times.length)
        addRow([node, scaled(about, -1 / stepSigma)], [node + 1, scaled(about, 1 / stepSigma)]);
    }
  });
  const [design, at] = [new Matrix(rows), 3 * (times.length >> 1)];
  return inverse(design.transpose().mmul(design)).subMatrix(at, at + 2, at, at + 2);
}

test.each([
  { lost: [] },
  { lost: [], gyro: 0.02 },
  { lost: ['gnss'] },
  { lost: ['mag.x', 'mag.y', 'mag.z'] },
  { lost: ['accel.x', 'accel.z', 'mag.y'] },
  { lost: ['accel.x', 'accel.y', 'accel.z'] },
  { lost: ['accel.x', 'accel.y', 'gyro.x'], fromS: 5.5 },
  { lost: ['gyro.x'] },
  { lost: ['gyro.z', 'mag.x', 'gnss'] },
  { lost: ['gyro.y', 'gnss', 'accel.y'], fromS: 5.5 },
])('the accuracy is that of a dense fit of the whole window: %j', ({ lost, fromS = 0, gyro = NOISE.gyro }) => {
  const faults = lost.map((channel) => `${channel}:off@${fromS}`);
  const changes = { faults, sensors: flown(weaving, forceAt), noise: { ...NOISE, gyro }, windowS: 4, stepS: 4 };
  const { model } = observeScene(weaving, changes).windows[1];
  const covariance = batchCovariance(4, 8, (channel, atS) => atS < fromS || !lost.includes(channel), gyro);
  const variances = new EigenvalueDecomposition(covariance, { assumeSymmetric: true }).realEigenvalues.reverse();
  const wanted = [...variances, covariance.get(0, 0) + covariance.get(1, 1), covariance.get(2, 2)];
  [...model.accuracyDeg, model.tiltDeg, model.headingDeg].forEach((accuracyDeg, i) =>
    expect(accuracyDeg / DEGREES_PER_RADIAN / Math.sqrt(wanted[i])).toBeCloseTo(1, 1),
  );
});

const northAndBack = (atS) => [atS < 30 ? 0 : 2 * Math.sin(atS), 0, -9.81];
const gradesOf = (changes) =>
  observeScene(level, { sensors: flown(level, northAndBack), stepS: 10, ...changes }).windows.map(
    ({ grade }) => grade[0],
  );

test('without a compass, heading is seen while the aircraft accelerates, and only with GNSS', () => {
  expect(gradesOf({ faults: ['mag:off'] }).join('')).toBe('uuuooo');
  expect(gradesOf({ faults: ['mag:off', 'gnss:off@50'] }).join('')).toBe('uuuoou');
  expect(gradesOf({ faults: ['mag:off'], noise: { ...NOISE, accelWithGnss: null } }).join('')).toBe('uuuuuu');
});

test.each([
  ['multirotor', 'robust', [], true],
  ['multirotor', 'robust', ['gnss:off'], false],
  ['multirotor', 'paper', [], false],
  ['ground', 'robust', [], false],
])('without an accelerometer, the path of a %s shows its tilt to %s with %j: %s', (motion, estimator, lost, shows) => {
  const sensors = flown(level, northAndBack);
  const noise = noiseModelOf(estimator, { motion, sensors, settings: {} });
  const faults = ['accel:off', 'mag:off', ...lost];
  const [{ model }] = observeScene(level, { sensors, noise, faults }).windows;
  expect(model.tiltDeg < 30).toBe(shows);
});

test('a steady acceleration only moves the axis that cannot be seen', () => {
  const [{ grade, model }] = observeScene(level, {
    sensors: flown(level, () => [9.81, 0, -9.81]),
    faults: ['mag:off'],
  }).windows;
  expect(grade).toBe('unobservable');
  expect(Math.abs(model.weakestAxis[0])).toBeCloseTo(Math.SQRT1_2, 3);
});

test('the help that is named gives the accuracy that is promised', () => {
  const at = (...faults) => observeScene(level, { sensors: flown(level, northAndBack), faults }).windows.at(-1);
  const { wouldHelp } = at('mag:off', 'gnss:off');
  expect(wouldHelp).toMatchObject({ channel: 'mag.y' });
  expect(wouldHelp.accuracyDeg).toBeCloseTo(at('mag.x:off', 'mag.z:off', 'gnss:off').bestAccuracyDeg, 4);
  expect(at('gyro.z:off').wouldHelp).toMatchObject({ channel: 'gyro.z' });
  expect(at('gyro.z:off').wouldHelp.accuracyDeg).toBeCloseTo(at().bestAccuracyDeg, 4);
  expect(at().wouldHelp).toBeNull();
});

test('GNSS is the help where the log has no compass', () => {
  const sensors = { ...flown(level, northAndBack), mag: null };
  expect(observeScene(level, { sensors, faults: ['gnss:off'] }).windows.at(-1).wouldHelp.channel).toBe('gnss');
});

test('a scalar that is switched off can be the help', () => {
  const timeS = timesOf(60, 5);
  const sensors = { mag: null, gnss: vectorsOf(timeS, () => [12, 12, 0]), airspeed: seriesOf(timeS, () => 12) };
  expect(observeScene(level, { sensors }).windows[0].wouldHelp.channel).toBe('pitot');
});

test('a lost gyro axis shows here, and not in the paper’s Gramians', () => {
  const [whole, lost] = [[], ['gyro.z:off']].map((faults) => observeScene(level, { faults }).windows[0]);
  expect(lost.rotation).toEqual(whole.rotation);
  expect(lost.model.headingDeg).toBeGreaterThan(3 * whole.model.headingDeg);
  expect(lost.model.channels).toContainEqual({ channel: 'gyro.z', liveShare: 0, weakestShare: null });
});
