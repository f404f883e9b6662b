/** The motion of the paper's Section VI, and what perfect sensors would read along it. */
import { SPECIFIC_FORCE_AT_REST } from '../../estimation/measurements/vectors.ts';
import { conjugate, fromRotationVector, multiply, rotate } from '../../math/quaternion.ts';
import { quaternionAt, type AttitudeSeries, type VectorSeries } from '../../math/series.ts';
import { scaled, type Vector3 } from '../../math/vector.ts';

export const PAPER_FIELD: Vector3 = [Math.SQRT1_2, 0, Math.SQRT1_2];
export const IMU_RATE_HZ = 1000;

export interface PaperMotion {
  readonly truth: AttitudeSeries;
  readonly gyro: VectorSeries;
  readonly accel: VectorSeries;
  readonly mag: VectorSeries;
}

export function paperMotion(durationS: number, imuRateHz = IMU_RATE_HZ, magRateHz = 100): PaperMotion {
  const timeS = Float64Array.from({ length: Math.round(durationS * imuRateHz) + 1 }, (_, i) => i / imuRateHz);
  const meanRate = (sample: number): Vector3 => rateAt(timeS[sample] - 0.5 / imuRateHz);
  const truth = { timeS, quaternions: new Float32Array(4 * timeS.length) };
  let attitude = fromRotationVector([0, Math.PI / 2, 0]);
  for (let i = 0; i < timeS.length; i++) {
    if (i > 0) attitude = multiply(attitude, fromRotationVector(scaled(meanRate(i), 1 / imuRateHz)));
    truth.quaternions.set(attitude, 4 * i);
  }

  const inBody = (world: Vector3, sample: number): Vector3 => rotate(conjugate(quaternionAt(truth, sample)), world);
  const magStride = Math.max(1, Math.round(imuRateHz / magRateHz));
  const magTimeS = timeS.filter((_, i) => i % magStride === 0);
  return {
    truth,
    gyro: sampled(timeS, meanRate),
    accel: sampled(timeS, (i) => inBody(SPECIFIC_FORCE_AT_REST, i)),
    mag: sampled(magTimeS, (i) => inBody(PAPER_FIELD, i * magStride)),
  };
}

function rateAt(atS: number): Vector3 {
  return [Math.sin(0.3 * atS), 0.7 * Math.sin(0.2 * atS + Math.PI), 0.5 * Math.sin(0.1 * atS + Math.PI / 3)];
}

function sampled(timeS: Float64Array, valueAt: (sample: number) => Vector3): VectorSeries {
  const [x, y, z] = [0, 1, 2].map(() => new Float32Array(timeS.length));
  for (let i = 0; i < timeS.length; i++) [x[i], y[i], z[i]] = valueAt(i);
  return { timeS, axes: [x, y, z] };
}
