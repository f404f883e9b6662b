/** The fixed rotation between the outside body's axes and the gyro's, from turns that both saw. */
import type { Quaternion } from '../../math/quaternion.ts';
import { nearestRotation, quaternionFromMatrix } from '../../math/rotation-matrix.ts';
import { quantile } from '../../math/statistics.ts';
import { eigenvalues3 } from '../../math/symmetric-eigen.ts';
import type { Vector3 } from '../../math/vector.ts';

const PASSES = 3;
/** The rest may be glitches of the tracker, such as swapped markers. */
const TRUSTED_SHARE = 0.95;

export interface Mounting {
  /** Takes a vector in the outside body's axes to the gyro's. */
  readonly rotation: Quaternion;
  /** RMS of what the rotation and a gyro bias leave unexplained of a turn. */
  readonly misfitRad: number;
  /** Between the turns: 1 is a perfect match. */
  readonly correlation: number;
  /** RMS turn about other axes than the main one, which is what fixes the rotation about that. */
  readonly crossTurnRad: number;
}

/** Wahba's problem on the turns less their means, solved again without the worst pairs. */
export function fitMounting(gyro: readonly Vector3[], outside: readonly Vector3[]): Mounting {
  const rotation = new Float64Array(9);
  const misfits = new Float64Array(gyro.length);
  let [limit, count] = [Infinity, 0];
  let [across, ofGyro, ofOutside]: Float64Array[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const trusted = [...misfits.keys()].filter((i) => misfits[i] <= limit);
    const [g, o] = [gyro, outside].map((turns) => centred(turns, trusted));
    [across, ofGyro, ofOutside] = [moments(g, o, trusted), moments(g, g, trusted), moments(o, o, trusted)];
    const scale = Math.sqrt(trace(ofGyro) * trace(ofOutside)) || 1;
    nearestRotation(
      across.map((value) => (3 * value) / scale),
      rotation,
    );
    for (let i = 0; i < misfits.length; i++) misfits[i] = squaredMisfit(g, o, 3 * i, rotation);
    [limit, count] = [quantile(misfits, TRUSTED_SHARE), trusted.length];
  }
  const explained = across.reduce((sum, value, i) => sum + value * rotation[i], 0);
  const [least, middle] = eigenvalues3(ofGyro);
  const [w, x, y, z] = quaternionFromMatrix(rotation);
  return {
    rotation: [w, x, y, z],
    misfitRad: Math.sqrt(Math.max(0, trace(ofGyro) + trace(ofOutside) - 2 * explained) / count),
    // Unlike Pearson's, this also falls if one turns further than the other.
    correlation: (2 * explained) / (trace(ofGyro) + trace(ofOutside)) || 0,
    crossTurnRad: Math.sqrt(Math.max(0, least + middle) / count),
  };
}

function centred(turns: readonly Vector3[], trusted: readonly number[]): Float64Array {
  const values = new Float64Array(3 * turns.length);
  for (let axis = 0; axis < 3; axis++) {
    const mean = trusted.reduce((sum, i) => sum + turns[i][axis], 0) / trusted.length;
    for (let i = 0; i < turns.length; i++) values[3 * i + axis] = turns[i][axis] - mean;
  }
  return values;
}

/** The sum of `a bᵀ`. */
function moments(a: Float64Array, b: Float64Array, trusted: readonly number[]): Float64Array {
  const sum = new Float64Array(9);
  for (const i of trusted) {
    for (let row = 0; row < 3; row++) for (let k = 0; k < 3; k++) sum[3 * row + k] += a[3 * i + row] * b[3 * i + k];
  }
  return sum;
}

function squaredMisfit(gyro: Float64Array, outside: Float64Array, at: number, rotation: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < 3; row++) {
    let turned = 0;
    for (let k = 0; k < 3; k++) turned += rotation[3 * row + k] * outside[at + k];
    sum += (gyro[at + row] - turned) ** 2;
  }
  return sum;
}

function trace(matrix: Float64Array): number {
  return matrix[0] + matrix[4] + matrix[8];
}
