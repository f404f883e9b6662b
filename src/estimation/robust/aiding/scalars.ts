import { indexAtOrAfter } from '../../../math/series.ts';
import { square } from '../../../math/statistics.ts';
import { scaleAt, typicalError } from '../../measurements/noise.ts';
import { vectorAt } from '../../measurements/tracks.ts';
import { Measurement } from '../kalman.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { predictScalar } from '../model/measurements.ts';
import { ATTITUDE } from '../model/states.ts';
import type { Trajectory } from '../trajectory.ts';
import { CHANNEL, type Linearisation, type Updater } from './source.ts';

const measurement = new Measurement();

/** Any other scalar `y = aᵀ Rᵀ b`: the mean of its samples in the epoch. */
export function fuseScalars({ setup, epoch }: Linearisation, trajectory: Trajectory, updater: Updater): void {
  setup.plainScalars.forEach((scalar, index) => {
    const { timeS, y } = scalar;
    const jacobian = [0, 0, 0];
    let [count, innovation, last] = [0, 0, 0];
    for (let i = indexAtOrAfter(timeS, epoch.startS); timeS[i] < epoch.endS; i++) {
      if (!Number.isFinite(y[i])) continue;
      trajectory.seek(timeS[i]);
      innovation += y[i] - predictScalar(trajectory.rotation, vectorAt(scalar.a, i), vectorAt(scalar.b, i), jacobian);
      count++;
      last = i;
    }
    if (!Number.isFinite(innovation / count)) return;
    const spacingS = Math.max(epoch.durationS, timeS[last] - timeS[last - 1] || 0);
    const repeats = Math.max(K.scalarErrorTimeS / spacingS, 1);
    measurement.innovation = innovation / count;
    measurement.jacobian.clear();
    measurement.jacobian.add3(ATTITUDE, jacobian[0] / count, jacobian[1] / count, jacobian[2] / count);
    measurement.variance = square(typicalError(scalar.kind, scaleAt(scalar, last))) * repeats;
    updater.update(CHANNEL.scalars + index, measurement);
  });
}
