/** Electronics fail between one sample and the next, on one axis. Motion and the surroundings take time to change. */
import type { VectorSensor } from '../../../faults/fault.ts';
import { indexAtOrAfter, typicalStepS } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { otherAxes, type Instrument } from '../suspect.ts';
import { Steps } from './steps.ts';

const SEARCH_S = 1.5;
const LEAST_NEIGHBOURS = 20;
/** How many times the changes around it a jump must be. */
const LEAST_CONTRAST = 2.5;
/** A spike comes straight back. A jump is still there over this many times the samples that showed it. */
const LASTING = 4;
/** The other axes may jump by this share of it. */
const MOST_SPILL = 0.25;
/** Interference makes a compass leap again and again. A fault leaps once more, at its other end. */
const MOST_LIKE = 1;
const SHARP_S = 0.015;
/** Vibration may hide a jump in single samples, but not a compass's; and a magnet is snatched away in 0.1 s. */
export const WIDEST_JUMP_S: Readonly<Record<VectorSensor, number>> = { gyro: 0.35, accel: 0.35, mag: SHARP_S };

export interface Jump {
  /** The time of the first sample after it. */
  readonly timeS: number;
  readonly before: number;
  readonly size: number;
  /** Seen from one sample to the next, and not only in means over many. */
  readonly sharp: boolean;
}

/** The greatest jump of one axis alone near `nearS` that `fits`. Null if none stands out. */
export function findJump(
  { sensor, series }: Instrument,
  axis: number,
  nearS: number,
  fits: (jump: Jump) => boolean,
): Jump | null {
  const { timeS, axes } = series;
  const stepS = typicalStepS(timeS);
  const first = indexAtOrAfter(timeS, nearS - SEARCH_S - stepS);
  const end = indexAtOrAfter(timeS, nearS + SEARCH_S + stepS);
  const around = Math.max(LEAST_NEIGHBOURS, end - first);
  const from = ((first + end) >> 1) - around;
  const [own, ...others] = [axis, ...otherAxes(axis)].map((i) => new Steps(axes[i], from - around, from + 3 * around));
  const scatterOf = (steps: Steps, width: number): number =>
    quantile(
      Float64Array.from({ length: 2 * around }, (_, i) => Math.abs(steps.at(from + i, width))),
      0.85,
    );

  const finest = scatterOf(own, 1);
  for (let width = 1; width === 1 || width * stepS <= WIDEST_JUMP_S[sensor]; width *= 2) {
    let best: (Jump & { index: number }) | null = null;
    let least = LEAST_CONTRAST * scatterOf(own, width);
    let lastingScatter: number | undefined;
    for (let index = first; index < end; index++) {
      const size = own.at(index, width);
      if (!(Math.abs(size) > least)) continue;
      lastingScatter ??= scatterOf(own, LASTING * width);
      const fallsShort = (at: number, slack: number): boolean =>
        own.at(index, at) / size < 0.6 - slack / Math.abs(size);
      const sharp = width === 1 || width * stepS <= SHARP_S;
      const jump = { index, timeS: timeS[index], before: own.mean(index - width, width), size, sharp };
      // Fast motion drowns the wider view, and then the shape of the step must do.
      const lasts =
        !fallsShort(LASTING * width, Math.min(lastingScatter, 0.4 * Math.abs(size))) ||
        (width === 1 && lastingScatter > 0.3 * Math.abs(size) && own.isClean(index));
      if (!lasts || fallsShort(1, 2 * finest) || !fits(jump)) continue;
      [best, least] = [jump, Math.abs(size)];
    }
    if (!best) continue;
    const { index } = best;
    const spills = (steps: Steps): boolean =>
      Math.abs(steps.at(index, width)) > MOST_SPILL * least + 2 * scatterOf(steps, width);
    const crowded = sensor === 'mag' && countLike(own, index, from, from + 2 * around) > MOST_LIKE;
    return crowded || others.some(spills) ? null : best;
  }
  return null;
}

/** How many changes between two samples, apart from the jump's own, are nearly as great as it. */
function countLike(steps: Steps, index: number, first: number, end: number): number {
  const least = 0.7 * Math.abs(steps.at(index, 1));
  let count = 0;
  for (let i = first; i < end; i++) if (Math.abs(i - index) > 2 && Math.abs(steps.at(i, 1)) > least) count++;
  return count;
}
