/**
 * Both Gramians are linear in the same 36 means: the products of an entry of `b bᵀ` with an entry of `w wᵀ`, where
 * `w = R a` and both have unit length. So those are summed once along the flight, and a window is a difference.
 */
import type { ScalarChannel } from '../../estimation/scalars.ts';
import type { Window, Timeline } from '../timeline.ts';

/** Where entry (i, j) of a symmetric 3×3 matrix lies among its six numbers. */
const PACKED = [0, 1, 2, 1, 3, 4, 2, 4, 5];
const LIVE = 36;
const SIZE = 37;

/** The means over one window: 36 products, and the share of it that the channel is live. */
export type Moments = Float64Array;

export const emptyMoments = (): Moments => new Float64Array(SIZE);
export const liveShareOf = (moments: Moments): number => Math.min(moments[LIVE], 1);

/** One channel's running sums at every edge of a bin. */
export class RunningMoments {
  private readonly sums: Float64Array;

  /** `samples` says which sample speaks for each node, or -1. */
  constructor(scalar: ScalarChannel, timeline: Timeline, samples: Int32Array) {
    const { binStarts } = timeline;
    this.sums = new Float64Array(SIZE * binStarts.length);
    const total = emptyMoments();
    const ww = new Float64Array(7);
    for (let bin = 0; bin + 1 < binStarts.length; bin++) {
      const end = binStarts[bin + 1];
      // While b stands still it comes out of the sum, which leaves 6 products a node and not 36.
      const run = scalar.b.stride === 0 ? end - binStarts[bin] : 1;
      for (let node = binStarts[bin]; node < end; node += run) {
        sumBodyProducts(ww, scalar, timeline, samples, node, node + run);
        if (ww[6] > 0) addWorldProducts(total, scalar.b.values, scalar.b.stride * samples[node], ww);
      }
      this.sums.set(total, SIZE * (bin + 1));
    }
  }

  over({ firstBin, endBin, knownS }: Window, moments: Moments): Moments {
    const { sums } = this;
    for (let i = 0; i < SIZE; i++) moments[i] = (sums[SIZE * endBin + i] - sums[SIZE * firstBin + i]) / knownS;
    return moments;
  }
}

/** Fills `ww` with the integrals of `w wᵀ` and of 1, over the live nodes from `first` up to `end`. */
function sumBodyProducts(
  ww: Float64Array,
  { a }: ScalarChannel,
  { rotations: r, nodeWeightS }: Timeline,
  samples: Int32Array,
  first: number,
  end: number,
): void {
  for (let i = 0; i < 7; i++) ww[i] = 0;
  for (let node = first, at = 9 * first; node < end; node++, at += 9) {
    if (samples[node] < 0) continue;
    const x = a.values[a.stride * samples[node]];
    const y = a.values[a.stride * samples[node] + 1];
    const z = a.values[a.stride * samples[node] + 2];
    const north = r[at] * x + r[at + 1] * y + r[at + 2] * z;
    const east = r[at + 3] * x + r[at + 4] * y + r[at + 5] * z;
    const down = r[at + 6] * x + r[at + 7] * y + r[at + 8] * z;
    const square = x * x + y * y + z * z;
    const weight = nodeWeightS[node] / square;
    ww[0] += weight * north * north;
    ww[1] += weight * north * east;
    ww[2] += weight * north * down;
    ww[3] += weight * east * east;
    ww[4] += weight * east * down;
    ww[5] += weight * down * down;
    ww[6] += nodeWeightS[node];
  }
}

function addWorldProducts(total: Moments, b: Float64Array, at: number, ww: Float64Array): void {
  const square = b[at] * b[at] + b[at + 1] * b[at + 1] + b[at + 2] * b[at + 2];
  if (!(square > 0)) return;
  for (let i = 0, row = 0; i < 3; i++) {
    for (let j = i; j < 3; j++, row += 6) {
      const bb = (b[at + i] * b[at + j]) / square;
      for (let k = 0; k < 6; k++) total[row + k] += bb * ww[k];
    }
  }
  total[LIVE] += ww[6];
}

/** The place among the moments of the mean of `bᵢ bⱼ wₖ wₗ`. */
function placeOf(i: number, j: number, k: number, l: number): number {
  return 6 * PACKED[3 * (i % 3) + (j % 3)] + PACKED[3 * (k % 3) + (l % 3)];
}

const STATE_PLACES = Uint8Array.from({ length: 81 }, (_, at) => {
  const [row, column] = [Math.floor(at / 9), at % 9];
  return placeOf(Math.floor(row / 3), Math.floor(column / 3), row, column);
});

/** `hₘ = wₘ₊₁ bₘ₊₂ − wₘ₊₂ bₘ₊₁`, so each `hₘ hₙ` is two products minus two others. */
const ROTATION_PLACES = Uint8Array.from(
  [0, 1, 2].flatMap((m) =>
    [0, 1, 2].flatMap((n) => [
      placeOf(m + 2, n + 2, m + 1, n + 1),
      placeOf(m + 1, n + 1, m + 2, n + 2),
      placeOf(m + 2, n + 1, m + 1, n + 2),
      placeOf(m + 1, n + 2, m + 2, n + 1),
    ]),
  ),
);

/** Lemma 1's 9×9 Gramian: the mean of `u uᵀ` for `u = b ⊗ R a`. */
export function stateGramian(moments: Moments, gramian: Float64Array): Float64Array {
  for (let i = 0; i < 81; i++) gramian[i] = moments[STATE_PLACES[i]];
  return gramian;
}

/** The 3×3 Gramian: the mean of `h hᵀ` for `h = R a × b`. */
export function rotationGramian(moments: Moments, gramian: Float64Array): Float64Array {
  const places = ROTATION_PLACES;
  for (let i = 0, at = 0; i < 9; i++, at += 4) {
    gramian[i] = moments[places[at]] + moments[places[at + 1]] - moments[places[at + 2]] - moments[places[at + 3]];
  }
  return gramian;
}

/** The mean of `b bᵀ`: which directions of the world are measured at all. */
export function worldSpread(moments: Moments, spread: Float64Array): Float64Array {
  for (let i = 0; i < 9; i++)
    spread[i] = moments[6 * PACKED[i]] + moments[6 * PACKED[i] + 3] + moments[6 * PACKED[i] + 5];
  return spread;
}
