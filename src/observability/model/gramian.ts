/**
 * The Gramian of the estimator's model: the information, in rad⁻², that a window's samples hold on the attitude at its
 * middle. The gyro carries each sample there, and its noise wears the information down on the way:
 *
 *     W ← (W⁻¹ + R Q Rᵀ Δt)⁻¹ + Σ h hᵀ Δt / σ²
 *
 * from each end of the window inwards. `Q` is diagonal in the body, and large about an axis whose gyro is lost.
 */
import type { Timeline, Window } from '../timeline.ts';
import type { Linearisation } from './jacobians.ts';
import type { NoiseModel } from './noise.ts';

/** A working gyro's noise is so small that it is applied for this many nodes at once. */
const NODES_A_STEP = 10;
/** Where entry (i, j) of a symmetric 3×3 matrix lies among its six numbers. */
const PACKED = [0, 1, 2, 1, 3, 4, 2, 4, 5];

/** A 3×3 matrix for each of `windows`, which are in order of time. */
export function modelGramians(
  timeline: Timeline,
  windows: readonly Window[],
  model: Linearisation,
  noise: NoiseModel,
): Float64Array[] {
  if (windows.length === 0) return [];
  const { binStarts, nodeWeightS, rotations } = timeline;
  const offset = binStarts[windows[0].firstBin];
  const measured = summedInformation(model, offset, binStarts[windows[windows.length - 1].endBin]);
  const [x, y, z] = model.gyro.map(({ samples }) => samples);
  const [gyroVariance, unknownVariance] = [noise.gyro ** 2, noise.unknownRate ** 2];

  /** The information at node `to` from the nodes before it, starting at `from`. */
  function carry(w: Float64Array, from: number, to: number): void {
    w.fill(0);
    const direction = to > from ? 1 : -1;
    for (let node = from, pendingS = 0, count = 1; node !== to; node += direction, count++) {
      for (let i = 0, at = 6 * (node - offset); i < 6; i++) w[i] += measured[at + i];
      const stepS = nodeWeightS[node];
      if (x[node] < 0) addProcessNoise(w, rotations, 9 * node, unknownVariance * stepS);
      if (y[node] < 0) addProcessNoise(w, rotations, 9 * node + 1, unknownVariance * stepS);
      if (z[node] < 0) addProcessNoise(w, rotations, 9 * node + 2, unknownVariance * stepS);
      pendingS += stepS;
      if (count % NODES_A_STEP !== NODES_A_STEP / 2) continue;
      for (let axis = 0; axis < 3; axis++) addProcessNoise(w, rotations, 9 * node + axis, gyroVariance * pendingS);
      pendingS = 0;
    }
  }

  const [before, after] = [new Float64Array(6), new Float64Array(6)];
  return windows.map(({ firstBin, endBin }) => {
    const [first, end] = [binStarts[firstBin], binStarts[endBin]];
    const middle = (first + end) >> 1;
    carry(before, first, middle);
    carry(after, end - 1, middle);
    const gramian = new Float64Array(9);
    for (let i = 0; i < 9; i++)
      gramian[i] = before[PACKED[i]] + after[PACKED[i]] + measured[6 * (middle - offset) + PACKED[i]];
    return gramian;
  });
}

/** `Σ h hᵀ Δt / σ²` over the live channels, six numbers for each node from `first` up to `end`. */
function summedInformation({ measured, profile }: Linearisation, first: number, end: number): Float64Array {
  const sums = new Float64Array(6 * (end - first));
  for (const { samples, rows } of [...measured, ...profile]) {
    for (let node = first, at = 0; node < end; node++, at += 6) {
      if (samples[node] < 0) continue;
      const north = rows[3 * node];
      const east = rows[3 * node + 1];
      const down = rows[3 * node + 2];
      sums[at] += north * north;
      sums[at + 1] += north * east;
      sums[at + 2] += north * down;
      sums[at + 3] += east * east;
      sums[at + 4] += east * down;
      sums[at + 5] += down * down;
    }
  }
  return sums;
}

/** `(W⁻¹ + q u uᵀ)⁻¹ = W − W u uᵀ W / (1/q + uᵀ W u)`, which holds for a singular `W` too. `u` is a column of `R`. */
function addProcessNoise(w: Float64Array, rotations: Float64Array, column: number, variance: number): void {
  const un = rotations[column];
  const ue = rotations[column + 3];
  const ud = rotations[column + 6];
  const north = w[0] * un + w[1] * ue + w[2] * ud;
  const east = w[1] * un + w[3] * ue + w[4] * ud;
  const down = w[2] * un + w[4] * ue + w[5] * ud;
  const factor = variance / (1 + variance * (un * north + ue * east + ud * down));
  w[0] -= factor * north * north;
  w[1] -= factor * north * east;
  w[2] -= factor * north * down;
  w[3] -= factor * east * east;
  w[4] -= factor * east * down;
  w[5] -= factor * down * down;
}
