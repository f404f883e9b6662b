import { countOf, secondsText } from '../base/words.ts';
import type { Topic } from '../formats/log.ts';
import { fromEuler, type Quaternion } from '../math/quaternion.ts';
import type { AttitudeSeries } from '../math/series.ts';
import type { SampleOptions, Samples, SignalReader } from './signal-reader.ts';

/** A quaternion whose length is further from 1 is a placeholder or damage. */
const LENGTH_TOLERANCE = 0.5;
/** No Euler angle is logged past a whole turn. */
const LARGEST_ANGLE_RAD = 2 * Math.PI + 0.01;

/** `fields` are w, x, y and z. */
export function readQuaternions(
  reader: SignalReader,
  topic: Topic,
  fields: readonly string[],
  options?: SampleOptions,
): AttitudeSeries | null {
  const samples = reader.samples(topic, fields, { ...options, whole: true });
  if (!samples) return null;
  const [w, x, y, z] = samples.columns;
  const attitudeAt = (row: number): Quaternion => [w[row], x[row], y[row], z[row]];
  const attitude = collect(samples, attitudeAt);
  if (attitude && attitude.timeS.length < samples.timeS.length) {
    // All zeros is a placeholder for an estimator that has not started.
    const lengthOff = (row: number): number => Math.abs((Math.hypot(...attitudeAt(row)) || 1) - 1);
    const damagedS = samples.timeS.filter((_, row) => lengthOff(row) > LENGTH_TOLERANCE);
    if (damagedS.length > 0) {
      const count = countOf(damagedS.length, 'sample');
      reader.warn(
        `Set aside ${count} of ${topic.name} that no attitude could give, first at ${secondsText(damagedS[0])}.`,
      );
    }
  }
  return attitude;
}

/** `fields` are roll, pitch and yaw. */
export function readEulerAngles(
  reader: SignalReader,
  topic: Topic,
  fields: readonly string[],
  radiansPerUnit: number,
  [rollOffsetRad = 0, pitchOffsetRad = 0]: readonly number[] = [],
  options?: SampleOptions,
): AttitudeSeries | null {
  const samples = reader.samples(topic, fields, {
    ...options,
    whole: true,
    scale: radiansPerUnit,
    limit: LARGEST_ANGLE_RAD,
  });
  if (!samples) return null;
  const [roll, pitch, yaw] = samples.columns;
  return collect(samples, (row) => fromEuler(roll[row] + rollOffsetRad, pitch[row] + pitchOffsetRad, yaw[row]));
}

function collect({ timeS }: Samples<Float32Array>, attitudeAt: (row: number) => Quaternion): AttitudeSeries | null {
  const quaternions = new Float32Array(4 * timeS.length);
  let [keptS, count] = [timeS, 0];
  for (let row = 0; row < timeS.length; row++) {
    const q = attitudeAt(row);
    const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    if (!(Math.abs(length - 1) <= LENGTH_TOLERANCE)) {
      if (keptS === timeS) keptS = timeS.slice();
      continue;
    }
    for (let i = 0; i < 4; i++) quaternions[4 * count + i] = q[i] / length;
    if (keptS !== timeS) keptS[count] = timeS[row];
    count++;
  }
  if (count === timeS.length) return { timeS, quaternions };
  return count === 0 ? null : { timeS: keptS.subarray(0, count), quaternions: quaternions.subarray(0, 4 * count) };
}
