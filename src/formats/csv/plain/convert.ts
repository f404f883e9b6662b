/** From a file's units and frames to those of plain CSV. */
import { conjugate, fromRotationVector, multiply, type Quaternion } from '../../../math/quaternion.ts';
import { quaternionFromMatrix } from '../../../math/rotation-matrix.ts';
import type { AttitudeSeries, VectorSeries } from '../../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import { BODY_FRAMES, WORLD_FRAMES, type Frame } from '../frames.ts';
import { columnsOf, factorOf, type Mapping } from '../mapping.ts';

type Axes = VectorSeries['axes'];

const BASIS: readonly Quaternion[] = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
  [0, 0, 0, 1],
];

export function bodyFrameOf(mapping: Mapping): Frame {
  return BODY_FRAMES[mapping.bodyFrame ?? 'FRD'];
}

export function worldFrameOf(mapping: Mapping): Frame {
  return WORLD_FRAMES[mapping.worldFrame ?? 'NED'];
}

/** Changes the columns in place, and returns them in their new order. */
export function reframe(columns: readonly Float32Array[], frame: Frame, factor = 1): Axes {
  const axes: [Float32Array, Float32Array, Float32Array] = [columns[0], columns[1], columns[2]];
  frame.axes.forEach(({ along, sign }, axis) => {
    const [values, scale] = [columns[axis], sign * factor];
    if (scale !== 1) for (let i = 0; i < values.length; i++) values[i] *= scale;
    axes[along] = values;
  });
  return axes;
}

/** In place, like `reframe`. */
export function convertSensor(
  columns: readonly Float32Array[],
  sensor: 'gyro' | 'accel' | 'mag',
  mapping: Mapping,
): Axes {
  const frame = sensor === 'mag' && mapping.magFrame ? BODY_FRAMES[mapping.magFrame] : bodyFrameOf(mapping);
  return reframe(columns, frame, factorOf(mapping, sensor) * (sensor === 'accel' && mapping.accelReversed ? -1 : 1));
}

/** The four columns of the quaternion, else the three of the Euler angles, else none. */
export function attitudeColumns(mapping: Mapping): string[] {
  const sets = [columnsOf(mapping, 'quaternion'), columnsOf(mapping, 'euler')];
  return sets.find((names): names is string[] => !names.includes(null)) ?? [];
}

/** `columns` are those of `attitudeColumns`. Rows that hold no attitude are left out. */
export function convertAttitudes(
  timeS: Float64Array,
  columns: readonly Float32Array[],
  mapping: Mapping,
): AttitudeSeries {
  const [intoWorld, fromBody] = [turnOf(worldFrameOf(mapping)), conjugate(turnOf(bodyFrameOf(mapping)))];
  const [w, x, y, z] = columns;
  const attitudeAt = z ? (row: number): Quaternion => [w[row], x[row], y[row], z[row]] : eulerReader(columns, mapping);
  const [keptS, quaternions] = [new Float64Array(timeS.length), new Float32Array(4 * timeS.length)];
  // Turning is linear in the quaternion, so these are the images of its four parts.
  const [a, b, c, d] = BASIS.map((q) =>
    multiply(multiply(intoWorld, mapping.attitudeInverted ? conjugate(q) : q), fromBody),
  );
  let count = 0;
  for (let row = 0; row < timeS.length; row++) {
    const q = attitudeAt(row);
    const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    if (!(Math.abs(length - 1) < 0.5)) continue;
    for (let i = 0; i < 4; i++)
      quaternions[4 * count + i] = (a[i] * q[0] + b[i] * q[1] + c[i] * q[2] + d[i] * q[3]) / length;
    keptS[count++] = timeS[row];
  }
  return {
    timeS: count === timeS.length ? timeS : keptS.slice(0, count),
    quaternions: quaternions.subarray(0, 4 * count),
  };
}

function eulerReader(angles: readonly Float32Array[], mapping: Mapping): (row: number) => Quaternion {
  const radiansPerUnit = factorOf(mapping, 'euler') * RADIANS_PER_DEGREE;
  const [first, second, third] = [...(mapping.eulerOrder ?? 'ZYX')].map((letter) => 'XYZ'.indexOf(letter));
  const turn = (axis: number, row: number): Quaternion => {
    const angle = angles[axis][row] * radiansPerUnit;
    return fromRotationVector([axis === 0 ? angle : 0, axis === 1 ? angle : 0, axis === 2 ? angle : 0]);
  };
  return (row) => multiply(multiply(turn(first, row), turn(second, row)), turn(third, row));
}

/** Takes a vector written in the frame to forward-right-down or north-east-down. */
export function turnOf(frame: Frame): Quaternion {
  const matrix = new Float64Array(9);
  frame.axes.forEach(({ along, sign }, axis) => (matrix[3 * along + axis] = sign));
  const [w, x, y, z] = quaternionFromMatrix(matrix);
  return [w, x, y, z];
}
