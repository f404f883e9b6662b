/** Perfect sensors along any attitude, for tests. */
import { conjugate, multiply, rotate, toRotationVector, angleBetweenRad } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { DEGREES_PER_RADIAN, scaled } from '../../math/vector.ts';
import { estimateAll } from '../estimate.ts';
import { availableScalars, buildScalars } from '../measurements/index.ts';

export const FIELD = [0.2, 0, 0.4] as const;

export function timesOf(durationS, rateHz, startS = 0) {
  return Float64Array.from({ length: Math.round(durationS * rateHz) + 1 }, (_, i) => startS + i / rateHz);
}

export const seriesOf = (timeS, valueAt) => ({ timeS, values: Float32Array.from(timeS, valueAt) });

export function vectorsOf(timeS, vectorAt) {
  const vectors = Array.from(timeS, vectorAt) as number[][];
  const [x, y, z] = [0, 1, 2].map((axis) => Float32Array.from(vectors, (vector) => vector[axis]));
  return { timeS, axes: [x, y, z] as const };
}

/** The same series with NaN in those axes from `fromS` on. */
export function losing({ timeS, axes }, lost, fromS = -Infinity) {
  const without = (axis) => axis.map((value, i) => (timeS[i] >= fromS ? NaN : value));
  return { timeS, axes: axes.map((axis, i) => (lost.includes('xyz'[i]) ? without(axis) : axis)) };
}

export function sceneOf(attitudeAt, durationS = 20, rateHz = 50) {
  const timeS = timesOf(durationS, rateHz);
  const inBody = (world, atS) => rotate(conjugate(attitudeAt(atS)), world);
  const turnAt = (atS) => toRotationVector(multiply(conjugate(attitudeAt(atS - 1 / rateHz)), attitudeAt(atS)));
  const sensors = {
    gyro: vectorsOf(timeS, (atS) => scaled(turnAt(atS), rateHz)),
    accel: vectorsOf(timeS, (atS) => inBody([0, 0, -9.81], atS)),
    mag: vectorsOf(timesOf(durationS, 10), (atS) => inBody(FIELD, atS)),
    airspeed: null,
    gnss: null,
    baro: null,
    range: null,
    landmarks: null,
    customScalars: [],
  };
  const segments = [{ startS: 0, endS: durationS, firstSample: 0, endSample: timeS.length }];
  return {
    timeS,
    inBody,
    sensors,
    segments,
    truth: { timeS, quaternions: Float32Array.from(Array.from(timeS, attitudeAt).flat() as number[]) },
    /** With `sensorChanges`, and every optional scalar but the cross product unless `enabled` names them. */
    input(sensorChanges = {}, { enabled = null, ...changes }: Record<string, unknown> = {}) {
      const changed = { ...sensors, ...sensorChanges };
      const kinds = (enabled as never) ?? availableScalars(changed).filter((kind) => kind !== 'cross');
      return {
        sensors: changed,
        scalars: buildScalars(changed, FIELD, kinds),
        segments,
        motion: 'handheld' as const,
        field: FIELD,
        settings: {},
        initialAttitude: null,
        ...changes,
      };
    },
  };
}

export function errorDeg(estimate, truth, sample = truth.timeS.length - 1) {
  return DEGREES_PER_RADIAN * angleBetweenRad(quaternionAt(estimate, sample), quaternionAt(truth, sample));
}

export const finalErrorDeg = (estimator, input, truth) => errorDeg(estimateAll(estimator, input), truth);
