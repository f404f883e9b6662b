/** Electronics fail between one sample and the next. Motion and the surroundings take time to change. */
import { indexAtOrAfter, typicalStepS, type Series } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';

const SEARCH_S = 1.5;
const LEAST_NEIGHBOURS = 20;
/** How many times the changes around it a jump must be. */
const LEAST_CONTRAST = 2.5;
/** A spike comes straight back. A jump is still there over this many times the samples that showed it. */
const LASTING = 4;

export interface Jump {
  /** The time of the first sample after it. */
  readonly timeS: number;
  readonly size: number;
}

/**
 * A jump near `nearS` of about the size that `expected` gives for the reading before it; null if none stands out.
 * Where vibration hides it in single samples, it is looked for in means over up to `widestS`.
 */
export function findJump(
  { timeS, values }: Series,
  nearS: number,
  expected: (before: number) => number,
  widestS: number,
): Jump | null {
  const stepS = typicalStepS(timeS);
  const first = indexAtOrAfter(timeS, nearS - SEARCH_S - stepS);
  const end = indexAtOrAfter(timeS, nearS + SEARCH_S + stepS);
  const around = Math.max(LEAST_NEIGHBOURS, end - first);
  const from = Math.max(0, ((first + end) >> 1) - around);
  const scatterAt = (width: number): number =>
    quantile(
      Float64Array.from({ length: 2 * around }, (_, i) => Math.abs(stepAt(values, from + i, width))),
      0.85,
    );

  const finest = scatterAt(1);
  for (let width = 1; width === 1 || width * stepS <= widestS; width *= 2) {
    const [scatter, lastingScatter] = [scatterAt(width), scatterAt(LASTING * width)];
    let best: Jump | null = null;
    for (let i = first; i < end; i++) {
      const size = stepAt(values, i, width);
      const share = size / expected(meanOf(values, i - width, width));
      if (!(
        Math.abs(size) > Math.max(LEAST_CONTRAST * scatter, Math.abs(best?.size ?? 0)) &&
        share > 0.7 &&
        share < 1.4
      ))
        continue;
      const fallsShort = (wider: number, slack: number): boolean =>
        stepAt(values, i, wider) / size < 0.6 - slack / Math.abs(size);
      if (!fallsShort(LASTING * width, lastingScatter) && !fallsShort(1, 2 * finest)) best = { timeS: timeS[i], size };
    }
    if (best) return best;
  }
  return null;
}

/** The change of the mean across `at`, less the trend on each side. */
function stepAt(values: Float32Array, at: number, width: number): number {
  const [before, after] = [meanOf(values, at - width, width), meanOf(values, at, width)];
  const trend = (before - meanOf(values, at - 2 * width, width) + meanOf(values, at + width, width) - after) / 2;
  return after - before - trend;
}

function meanOf(values: Float32Array, first: number, count: number): number {
  let sum = 0;
  for (let i = first; i < first + count; i++) sum += values[i];
  return sum / count;
}
