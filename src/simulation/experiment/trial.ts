import type { EstimatorInput, Settings } from '../../estimation/estimator.ts';
import { buildScalars } from '../../estimation/measurements/index.ts';
import { PRINTED_VARIANCES } from '../../estimation/paper/printed.ts';
import { AXES, type AxisChannel, type VectorSensor } from '../../faults/fault.ts';
import type { Sensors } from '../../flight/flight.ts';
import { fromEuler, multiply } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { quaternionAt, type VectorSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { PAPER_FIELD, type PaperMotion } from './motion.ts';

export type PaperCase = 1 | 2 | 3;

/** The paper's Table I. */
export const LOST_IN_CASE: Record<PaperCase, readonly AxisChannel[]> = {
  1: [],
  2: ['accel.z', 'mag.x', 'mag.z'],
  3: ['accel.x', 'accel.y', 'mag.y'],
};

/** A Gaussian of this deviation is on average 22.5° from zero. */
const START_DEVIATION_RAD = 22.5 * RADIANS_PER_DEGREE * Math.sqrt(Math.PI / 2);

/** One run of the paper's experiment: noisy sensors, the case's axes lost, and a start that is off in each angle. */
export function trialInput(
  motion: PaperMotion,
  paperCase: PaperCase,
  seed: number,
  runIndex: number,
  settings: Settings = {},
): EstimatorInput {
  const measured = (sensor: VectorSensor): VectorSeries => {
    const [x, y, z] = AXES.map((axis, i) => {
      const exact = motion[sensor].axes[i];
      if (LOST_IN_CASE[paperCase].includes(`${sensor}.${axis}`)) return new Float32Array(exact.length).fill(NaN);
      return withNoise(exact, Math.sqrt(PRINTED_VARIANCES[sensor]), new Random(seed, `${runIndex} ${sensor}.${axis}`));
    });
    return { timeS: motion[sensor].timeS, axes: [x, y, z] };
  };
  const sensors: Sensors = {
    gyro: measured('gyro'),
    accel: measured('accel'),
    mag: measured('mag'),
    airspeed: null,
    gnss: null,
    baro: null,
    range: null,
    landmarks: null,
    customScalars: [],
  };
  const random = new Random(seed, `${runIndex} start`);
  const [roll, pitch, yaw] = AXES.map(() => START_DEVIATION_RAD * random.normal());
  const { timeS } = motion.truth;
  return {
    sensors,
    scalars: buildScalars(sensors, PAPER_FIELD, []),
    segments: [{ startS: 0, endS: timeS[timeS.length - 1], firstSample: 0, endSample: timeS.length }],
    motion: 'handheld',
    field: PAPER_FIELD,
    settings,
    initialAttitude: multiply(quaternionAt(motion.truth, 0), fromEuler(roll, pitch, yaw)),
  };
}

function withNoise(exact: Float32Array, deviation: number, random: Random): Float32Array {
  const noisy = new Float32Array(exact.length);
  for (let i = 0; i < exact.length; i++) noisy[i] = exact[i] + deviation * random.normal();
  return noisy;
}
