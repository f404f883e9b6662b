/** The samples of an epoch, averaged along the trajectory. Little is lost, since a scalar is linear in the attitude. */
import type { VectorSeries } from '../../math/series.ts';
import { square } from '../../math/statistics.ts';
import { LARGEST_RATE_RAD_S } from '../../math/strapdown.ts';
import type { Epoch, SensorWindow } from './epoch.ts';
import { CONSTANTS as K } from './model/constants.ts';
import type { Trajectory } from './trajectory.ts';

/**
 * The mean specific force in the body's axes at the middle of the epoch: `Rₖᵀ mean(R(t) (y − b)) + b`. An axis that has
 * no reading takes its `predicted` value. A sample is the mean over the step before it, so it belongs half a step back.
 */
export function meanForce(
  trajectory: Trajectory,
  { timeS, axes }: VectorSeries,
  window: SensorWindow,
  stepS: number,
  bias: Float64Array,
  predicted: Float64Array,
  middle: Float64Array,
  mean: Float64Array,
): void {
  const R = trajectory.rotation;
  const limitX = window.isLive(0) ? K.largestForce : 0;
  const limitY = window.isLive(1) ? K.largestForce : 0;
  const limitZ = window.isLive(2) ? K.largestForce : 0;
  const accelX = axes[0],
    accelY = axes[1],
    accelZ = axes[2];
  let north = 0,
    east = 0,
    down = 0;
  for (let i = window.first; i < window.end; i++) {
    trajectory.seek(timeS[i] - stepS / 2);
    const x = (Math.abs(accelX[i]) < limitX ? accelX[i] : predicted[0]) - bias[0];
    const y = (Math.abs(accelY[i]) < limitY ? accelY[i] : predicted[1]) - bias[1];
    const z = (Math.abs(accelZ[i]) < limitZ ? accelZ[i] : predicted[2]) - bias[2];
    north += R[0] * x + R[1] * y + R[2] * z;
    east += R[3] * x + R[4] * y + R[5] * z;
    down += R[6] * x + R[7] * y + R[8] * z;
  }
  const count = window.end - window.first;
  for (let i = 0; i < 3; i++)
    mean[i] = (middle[i] * north + middle[3 + i] * east + middle[6 + i] * down) / count + bias[i];
}

/** `L = [ω̇]× + [ω]×²`, 3×3: a point at `r` from the centre of a turn has the further acceleration `L r`. */
export function meanLeverMatrix({ axes }: VectorSeries, { gyro, lostAxes, durationS }: Epoch, L: Float64Array): void {
  if (lostAxes) {
    L.fill(0);
    return;
  }
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const change = axes[k][gyro.end - 1] - axes[k][gyro.first - 1];
    const acceleration = Math.abs(change) < LARGEST_RATE_RAD_S ? change / durationS : 0;
    L[4 * k] = -square(gyro.axes[i].mean) - square(gyro.axes[j].mean);
    L[3 * i + j] = gyro.axes[i].mean * gyro.axes[j].mean - acceleration;
    L[3 * j + i] = gyro.axes[i].mean * gyro.axes[j].mean + acceleration;
  }
}

/** The mean of `R(t − delay)` over the samples: column `i` over those that axis `i` has. Returns their mean time. */
export function meanAxes(
  trajectory: Trajectory,
  { timeS, axes }: VectorSeries,
  window: SensorWindow,
  delayS: number,
  largest: number,
  mean: Float64Array,
): number {
  const R = trajectory.rotation;
  for (let k = 0; k < 9; k++) mean[k] = 0;
  let sumS = 0;
  for (let i = window.first; i < window.end; i++) {
    trajectory.seek(timeS[i] - delayS);
    sumS += timeS[i] - delayS;
    for (let axis = 0; axis < 3; axis++) {
      const { count } = window.axes[axis];
      if (count > 0 && !(Math.abs(axes[axis][i]) < largest)) continue;
      const weight = 1 / (count || window.end - window.first);
      mean[axis] += R[axis] * weight;
      mean[3 + axis] += R[3 + axis] * weight;
      mean[6 + axis] += R[6 + axis] * weight;
    }
  }
  return sumS / (window.end - window.first);
}
