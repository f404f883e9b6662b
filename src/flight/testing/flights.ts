import { conjugate, fromRotationVector, IDENTITY, multiply, rotate } from '../../math/quaternion.ts';
import { add, scaled } from '../../math/vector.ts';
import { findSegments } from '../timeline.ts';
import { ticks } from './logs.ts';

/** A flight at 100 Hz whose sensors see exactly the given motion and field, each a function of time. */
export function sensedFlight({
  durationS = 60,
  rate = (t) => [0.5 * Math.sin(t), 0.4 * Math.cos(0.7 * t), 0.6],
  acceleration = () => [0, 0, 0],
  field = () => [0.2, 0, 0.4],
  magnet = () => [0, 0, 0],
} = {}) {
  const timeS = Float64Array.from(ticks(0, durationS, 100));
  const [gyro, accel, mag] = [0, 1, 2].map(() => ({
    timeS,
    axes: [0, 1, 2].map(() => new Float32Array(timeS.length)),
  }));
  let attitude = IDENTITY;
  timeS.forEach((t, i) => {
    attitude = multiply(attitude, fromRotationVector(scaled(rate(t), 0.01)));
    const inBody = (vector) => rotate(conjugate(attitude), vector);
    const readings = [rate(t), inBody(add(acceleration(t), [0, 0, -9.81])), add(inBody(field(t)), magnet(t))];
    [gyro, accel, mag].forEach(({ axes }, sensor) => axes.forEach((axis, k) => (axis[i] = readings[sensor][k])));
  });
  const baro = { timeS, values: Float32Array.from(timeS) };
  return {
    sensors: { gyro, accel, mag, baro, airspeed: null, gnss: null, range: null, landmarks: null, customScalars: [] },
    segments: findSegments(timeS),
    magUnit: 'gauss',
    position: null,
    bootUtcMs: null,
    warnings: [],
  };
}
