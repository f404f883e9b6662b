import type { Quaternion } from './quaternion.ts';
import { indexAtOrAfter, longestStepS, quaternionAt, type AttitudeSeries } from './series.ts';

const SAME_TIME_S = 1e-6;

/** Reads an attitude between its samples, without allocating. Fastest for rising times. */
export class AttitudeCursor {
  /** w, x, y, z at the last time that `seek` found. */
  readonly quaternion = new Float64Array(4);
  private readonly series: AttitudeSeries;
  private readonly longestStepS: number;
  private next = 0;

  constructor(series: AttitudeSeries) {
    this.series = series;
    this.longestStepS = longestStepS(series.timeS);
  }

  /** False outside the series and in its gaps. */
  seek(atS: number): boolean {
    const { timeS } = this.series;
    const fromS = atS - SAME_TIME_S;
    let next = this.next;
    if ((next > 0 && timeS[next - 1] >= fromS) || (next + 64 < timeS.length && timeS[next + 64] < fromS)) {
      next = indexAtOrAfter(timeS, fromS);
    }
    while (next < timeS.length && timeS[next] < fromS) next++;
    this.next = next;

    if (next === timeS.length) return false;
    if (timeS[next] - atS <= SAME_TIME_S) return this.blend(next, next, 0);
    if (next === 0 || timeS[next] - timeS[next - 1] > this.longestStepS) return false;
    return this.blend(next - 1, next, (atS - timeS[next - 1]) / (timeS[next] - timeS[next - 1]));
  }

  /** A copy of the attitude at that time, or null where `seek` finds none. */
  at(atS: number): Quaternion | null {
    return this.seek(atS) ? quaternionAt({ quaternions: this.quaternion }, 0) : null;
  }

  private blend(before: number, after: number, share: number): boolean {
    const q = this.series.quaternions;
    const a = 4 * before;
    const b = 4 * after;
    const agreement = q[a] * q[b] + q[a + 1] * q[b + 1] + q[a + 2] * q[b + 2] + q[a + 3] * q[b + 3];
    const keep = 1 - share;
    const take = agreement < 0 ? -share : share;
    const w = keep * q[a] + take * q[b];
    const x = keep * q[a + 1] + take * q[b + 1];
    const y = keep * q[a + 2] + take * q[b + 2];
    const z = keep * q[a + 3] + take * q[b + 3];
    const scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
    this.quaternion[0] = w * scale;
    this.quaternion[1] = x * scale;
    this.quaternion[2] = y * scale;
    this.quaternion[3] = z * scale;
    return Number.isFinite(scale);
  }
}
