/** Every Jacobian against central differences of the function that it belongs to. */
import { describe, expect, it } from 'vitest';
import { MOTIONS } from '../../../flight/flight.ts';
import {
  conjugate,
  fromEuler,
  fromRotationVector,
  multiply,
  rotate,
  toRotationVector,
} from '../../../math/quaternion.ts';
import { Random } from '../../../math/random.ts';
import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';
import { integrateGyro, uncalibrated } from '../../../math/strapdown.ts';
import { scaled } from '../../../math/vector.ts';
import { timesOf, vectorsOf } from '../../testing/scene.ts';
import { Transition } from '../kalman.ts';
import { SparseRow } from '../sparse-row.ts';
import { denseRow, denseTransition } from '../testing/literal.ts';
import { tuningOf } from '../tuning.ts';
import { calibrateGyro, GyroIntegral } from './gyro.ts';
import { predictAccel, predictAirspeed, predictGnss, predictMag, predictRate, predictScalar } from './measurements.ts';
import { propagateMotion, propagateNoise } from './process.ts';
import { regimesOf } from './profiles.ts';
import * as S from './states.ts';

const N = S.STATE_COUNT;
const STEP = 1e-6;
const READINGS = [0.5, -0.75, 0.375];
const AXES = [0, 1, 2];
const LEVER_MATRIX = Float64Array.of(-1, 2, 0.5, 3, -2, 1, -0.5, 4, -3);
const ATTITUDE = fromEuler(0.4, -0.7, 2);

/** A state in which nothing is zero but the disturbance, moved by an error. */
function stateWith(state = 0, by = 0) {
  const random = new Random(1);
  const result = S.emptyState();
  result.attitude.set(ATTITUDE);
  result.vector.set(Array.from({ length: N }, (_, i) => (i < 3 ? 0 : 0.3 * random.normal())));
  result.vector.set([12, -3, 2, 4, -5], S.VELOCITY);
  result.vector.set([0, 0, 0, 0.05, 0.1], S.DISTURBANCE);
  S.correct(
    result,
    Float64Array.from({ length: N }, (_, i) => (i === state ? by : 0)),
  );
  return result;
}

const gyroOver = (durationS, lostAxes) =>
  new GyroIntegral().add({ gyro: { axes: READINGS.map((mean) => ({ mean })) }, lostAxes }, durationS);
const ratesOf = (state, lostAxes) => AXES.map((i) => gyroOver(1, lostAxes).angle(state.vector, i));
const inputOf = (motion) => ({ motion, sensors: {}, settings: {}, wingborne: [{ startS: 1, endS: 2 }] });
const regimeOf = (motion, atS = 0) => regimesOf(inputOf(motion), tuningOf(inputOf(motion)))(atS, false);

function expectJacobian(predict, states = Array.from({ length: N }, (_, state) => state), digits = 5) {
  const H = new SparseRow();
  predict(stateWith(), H);
  const row = denseRow(H);
  const at = (state, by) => predict(stateWith(state, by), new SparseRow());
  expect(states.map((state) => (at(state, STEP) - at(state, -STEP)) / (2 * STEP))).toEqual(
    states.map((state) => expect.closeTo(row[state], digits)),
  );
}

describe.each(AXES)('H of axis %d', (i) => {
  it.each(MOTIONS)('of the accelerometer on a %s', (motion) => {
    for (const lostAxes of [0, 0b010]) {
      expectJacobian((state, H) => predictAccel(state, regimeOf(motion), gyroOver(1, lostAxes), LEVER_MATRIX, i, H));
    }
  });

  it('of the magnetometer, with its delay and a lost gyro axis', () => {
    const nominal = stateWith();
    const reading = (offsetS, lostAxes) => (state, H) => {
      const sinceS = offsetS - (state.vector[S.MAG_DELAY] - nominal.vector[S.MAG_DELAY]);
      const attitude = multiply([...state.attitude], fromRotationVector(scaled(ratesOf(state, lostAxes), sinceS)));
      return predictMag(state, matrixFromQuaternion(attitude), gyroOver(1, lostAxes), offsetS, i, H);
    };
    expectJacobian(reading(0, 0));
    expectJacobian(reading(0.01, 0b111), [S.LOST_RATE, S.LOST_RATE + 1, S.LOST_RATE + 2], 3.7);
  });

  it('of GNSS, with its delay', () => {
    const nominal = stateWith();
    expectJacobian((state, H) => {
      const acceleration = rotate([...state.attitude], [1, -2, 3]);
      const change = scaled(acceleration, -0.1 - (state.vector[S.GNSS_DELAY] - nominal.vector[S.GNSS_DELAY]));
      return predictGnss(state, { change, acceleration }, 0, i, H);
    });
  });

  it('of the zero rate', () => {
    expectJacobian(
      (state, H) => predictRate(state, gyroOver(1, 0), i, H),
      AXES.map((axis) => S.GYRO_BIAS + axis),
    );
  });
});

it('H of the airspeed', () => expectJacobian((state, H) => predictAirspeed(state, [0.6, 0, -0.8], H)));

it('H of any other scalar', () => {
  expectJacobian((state, H) => {
    const jacobian = [0, 0, 0];
    const predicted = predictScalar(state.rotation, [0.2, -0.5, 0.8], [1, 2, -0.5], jacobian);
    H.add3(S.ATTITUDE, ...jacobian);
    return predicted;
  });
});

describe('F', () => {
  const stepS = 0.02;
  const gyro = vectorsOf(timesOf(stepS, 200), () => READINGS);

  function propagated(state, motion, lostAxes) {
    const regime = regimeOf(motion, 1);
    const [calibration, quaternions, transition] = [uncalibrated(), new Float64Array(20), new Transition()];
    calibrateGyro(state.vector, lostAxes, calibration);
    quaternions.set(state.attitude);
    integrateGyro(gyro, calibration, 0, 4, quaternions, 0);
    state.attitude.set(quaternions.subarray(16));
    const departure = { regime, rate: gyroOver(1, lostAxes), durationS: stepS };
    propagateMotion(state, departure, matrixFromQuaternion(state.attitude), gyroOver(stepS, lostAxes), transition);
    const gyroNoise = { angle: [0, 0, 0], drift: [0, 0, 0], lostRate: 1 };
    const arrival = {
      regime,
      stepS,
      lostAxes,
      isAtRest: false,
      gyroNoise,
      manoeuvre: [1, 1, 1],
      disturbance: 1,
      earthEast: 0.1,
    };
    propagateNoise(state, arrival, tuningOf(inputOf(motion)), transition);
    return { state, transition };
  }

  /** The error that `correct` would need to turn the second into the first. */
  function errorBetween(first, second) {
    const turn = toRotationVector(multiply([...first.attitude], conjugate([...second.attitude])));
    const error = first.vector.map((value, i) => value - second.vector[i]);
    error.set(turn);
    error[S.WIND] += turn[2] * second.vector[S.WIND + 1];
    error[S.WIND + 1] -= turn[2] * second.vector[S.WIND];
    return error;
  }

  it.each(
    MOTIONS.flatMap((motion) => [
      [motion, 0],
      [motion, 0b100],
    ]),
  )('of a %s with the gyro axes %d lost', (motion, lostAxes) => {
    const F = denseTransition(propagated(stateWith(), motion, lostAxes).transition).F;
    // The rate of an axis that is read is no state: the filter overwrites it at each step.
    const isState = (i) => i < S.LOST_RATE || (lostAxes >> (i - S.LOST_RATE)) & 1;
    for (const column of Array.from({ length: N }, (_, i) => i).filter(isState)) {
      const [above, below] = [STEP, -STEP].map((by) => propagated(stateWith(column, by), motion, lostAxes).state);
      const measured = Array.from(errorBetween(above, below), (error) => error / (2 * STEP));
      expect(measured, `column ${column}`).toEqual(F.getColumn(column).map((value) => expect.closeTo(value, 3.7)));
    }
  });
});
