import { fromRotationVector, IDENTITY, multiply, normalised, rotate, type Quaternion } from '../../math/quaternion.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { cross, DEGREES_PER_RADIAN, dot, norm, scaled, type Vector3 } from '../../math/vector.ts';
import { writeBlocks } from '../block-writer.ts';
import type { Estimator, EstimatorInput, Run } from '../estimator.ts';
import type { VectorTrack } from '../scalars.ts';

const vectorAt = ({ values, stride }: VectorTrack, i: number): Vector3 => [
  values[i * stride],
  values[i * stride + 1],
  values[i * stride + 2],
];

function run(input: EstimatorInput, next: number, q: Quaternion, P: Float64Array): Run {
  const { timeS, axes } = input.sensors.gyro;
  const cursors = input.scalars.map((channel) => (next ? indexAtOrAfter(channel.timeS, timeS[next - 1] + 1e-9) : 0));
  const fuse = (a: Vector3, b: Vector3, y: number): void => {
    const axis = rotate(q, a);
    const size = norm(a) * norm(b);
    const h = scaled(cross(axis, b), 1 / size);
    const Ph: Vector3 = [dot([P[0], P[1], P[2]], h), dot([P[3], P[4], P[5]], h), dot([P[6], P[7], P[8]], h)];
    const variance = dot(h, Ph) + 0.05;
    const gain = (y - dot(axis, b)) / size / variance;
    if (!Number.isFinite(gain)) return;
    q = multiply(fromRotationVector(scaled(Ph, gain)), q);
    for (let k = 0; k < 9; k++) P[k] -= (Ph[k % 3] * Ph[(k / 3) | 0]) / variance;
  };
  const step = (i: number): void => {
    const stepS = i ? timeS[i] - timeS[i - 1] : Infinity;
    if (stepS > 2) P.set([1, 0, 0, 0, 1, 0, 0, 0, 1]);
    else {
      q = normalised(
        multiply(q, fromRotationVector(scaled([axes[0][i] || 0, axes[1][i] || 0, axes[2][i] || 0], stepS))),
      );
      for (let k = 0; k < 9; k += 4) P[k] += 3e-5 * stepS;
    }
    input.scalars.forEach((channel, c) => {
      for (; channel.timeS[cursors[c]] <= timeS[i]; cursors[c]++) {
        fuse(vectorAt(channel.a, cursors[c]), vectorAt(channel.b, cursors[c]), channel.y[cursors[c]]);
      }
    });
  };
  return {
    advance(endSample, sink) {
      writeBlocks(timeS, next, endSample, sink, (block, first) => {
        for (let row = 0; row < block.timeS.length; row++) {
          step(first + row);
          block.quaternions.set(q, 4 * row);
          block.sigmaTiltDeg[row] = Math.sqrt(P[0] + P[4]) * DEGREES_PER_RADIAN;
          block.sigmaHeadingDeg[row] = Math.sqrt(P[8]) * DEGREES_PER_RADIAN;
        }
      });
      next = Math.max(next, endSample);
    },
    fork: (other) => run(other, next, q, P.slice()),
  };
}

const start = (input: EstimatorInput): Run => run(input, 0, input.initialAttitude ?? IDENTITY, new Float64Array(9));

export const robust: Estimator = { name: 'robust', settings: () => [], start };
export const smoother: Estimator = {
  name: 'smoother',
  settings: () => [],
  start: (input) => ({ advance: start(input).advance }),
};
