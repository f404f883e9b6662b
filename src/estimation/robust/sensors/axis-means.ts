import { indexAtOrAfter, type VectorSeries } from '../../../math/series.ts';
import { TRAIL_MASK, type Trail } from '../core/trail.ts';
import { Texture } from './texture.ts';

/**
 * The three scalars of a vector sensor, each averaged over an epoch in the carried frame. As `y = aᵀ Rᵀ b` is linear in
 * `a`, the mean `y` and the mean `a` make one exact scalar, however the body turned meanwhile.
 */
export class AxisMeans {
  readonly texture = new Texture();
  /** The next sample to read. */
  next = 0;
  /** How many samples the epoch had. */
  count = 0;
  /** For each axis: how many of them were there, and their mean less what was expected. */
  readonly live = new Float64Array(3);
  readonly residual = new Float64Array(3);
  /** 3×3: the mean direction of each axis, a row each. */
  readonly directions = new Float64Array(9);
  /** 3×3: the mean of each axis's direction times its residual. */
  readonly pull = new Float64Array(9);

  readonly #series: VectorSeries;
  readonly #scale: number;
  readonly #wildest: number;

  /** Readings are multiplied by `scale`, and count as missing unless they are then smaller than `wildest`. */
  constructor(series: VectorSeries, scale: number, wildest: number) {
    this.#series = series;
    this.#scale = scale;
    this.#wildest = wildest / scale;
  }

  beginSegment(startS: number): void {
    this.next = indexAtOrAfter(this.#series.timeS, startS);
  }

  /** Reads up to the end of the trail. An axis is expected to read its part of `b`, plus `state[offsetAt + axis]`. */
  gather(trail: Trail, delayS: number, b: Float64Array, state: Float64Array, offsetAt: number): void {
    const { timeS } = this.#series;
    const { endS } = trail;
    const first = this.next;
    let end = first;
    while (end < timeS.length && timeS[end] <= endS) end++;
    this.next = end;
    this.count = end - first;
    this.live[0] = this.live[1] = this.live[2] = 0;
    if (end === first) return;
    this.texture.scan(this.#series, first, end, this.#wildest);
    this.#sum(trail, first, delayS, b, state, offsetAt);
  }

  #sum(trail: Trail, first: number, delayS: number, b: Float64Array, state: Float64Array, offsetAt: number): void {
    const { timeS, axes } = this.#series;
    const readX = axes[0];
    const readY = axes[1];
    const readZ = axes[2];
    const scale = this.#scale;
    const wildest = this.#wildest;
    const end = this.next;
    const offsetX = state[offsetAt];
    const offsetY = state[offsetAt + 1];
    const offsetZ = state[offsetAt + 2];
    const b0 = b[0];
    const b1 = b[1];
    const b2 = b[2];
    const { quaternions: q, timeS: gyroS, oldest } = trail;
    const newest = trail.next - 1;
    let x0 = 0;
    let x1 = 0;
    let x2 = 0;
    let y0 = 0;
    let y1 = 0;
    let y2 = 0;
    let z0 = 0;
    let z1 = 0;
    let z2 = 0;
    let px0 = 0;
    let px1 = 0;
    let px2 = 0;
    let py0 = 0;
    let py1 = 0;
    let py2 = 0;
    let pz0 = 0;
    let pz1 = 0;
    let pz2 = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    let liveX = 0;
    let liveY = 0;
    let liveZ = 0;
    let after = trail.epochFrom + 1;
    while (after > oldest + 1 && gyroS[after - 1] > timeS[first] - delayS) after--;

    for (let i = first; i < end; i++) {
      // The carried attitude at which the sample was taken.
      const atS = timeS[i] - delayS;
      while (after < newest && gyroS[after] < atS) after++;
      const ahead = (atS - gyroS[after - 1]) / (gyroS[after] - gyroS[after - 1]);
      const share = ahead < 0 ? 0 : ahead;
      const from = 4 * ((after - 1) & TRAIL_MASK);
      const to = 4 * (after & TRAIL_MASK);
      const w = q[from] + share * (q[to] - q[from]);
      const x = q[from + 1] + share * (q[to + 1] - q[from + 1]);
      const y = q[from + 2] + share * (q[to + 2] - q[from + 2]);
      const z = q[from + 3] + share * (q[to + 3] - q[from + 3]);
      const s = 2 / (w * w + x * x + y * y + z * z);

      // Each axis: its direction, and what it read beyond the expected.
      const ax0 = 1 - s * (y * y + z * z);
      const ax1 = s * (x * y + w * z);
      const ax2 = s * (x * z - w * y);
      const ay0 = s * (x * y - w * z);
      const ay1 = 1 - s * (x * x + z * z);
      const ay2 = s * (y * z + w * x);
      const az0 = s * (x * z + w * y);
      const az1 = s * (y * z - w * x);
      const az2 = 1 - s * (x * x + y * y);
      if (Math.abs(readX[i]) < wildest) {
        const r = readX[i] * scale - offsetX - (ax0 * b0 + ax1 * b1 + ax2 * b2);
        liveX++;
        sumX += r;
        px0 += ax0 * r;
        px1 += ax1 * r;
        px2 += ax2 * r;
      }
      if (Math.abs(readY[i]) < wildest) {
        const r = readY[i] * scale - offsetY - (ay0 * b0 + ay1 * b1 + ay2 * b2);
        liveY++;
        sumY += r;
        py0 += ay0 * r;
        py1 += ay1 * r;
        py2 += ay2 * r;
      }
      if (Math.abs(readZ[i]) < wildest) {
        const r = readZ[i] * scale - offsetZ - (az0 * b0 + az1 * b1 + az2 * b2);
        liveZ++;
        sumZ += r;
        pz0 += az0 * r;
        pz1 += az1 * r;
        pz2 += az2 * r;
      }
      x0 += ax0;
      x1 += ax1;
      x2 += ax2;
      y0 += ay0;
      y1 += ay1;
      y2 += ay2;
      z0 += az0;
      z1 += az1;
      z2 += az2;
    }
    this.#store(0, liveX, sumX, x0, x1, x2, px0, px1, px2);
    this.#store(1, liveY, sumY, y0, y1, y2, py0, py1, py2);
    this.#store(2, liveZ, sumZ, z0, z1, z2, pz0, pz1, pz2);
  }

  #store(
    axis: number,
    live: number,
    sum: number,
    a0: number,
    a1: number,
    a2: number,
    p0: number,
    p1: number,
    p2: number,
  ): void {
    const perSample = 1 / this.count;
    const perLive = live > 0 ? 1 / live : 0;
    this.live[axis] = live;
    this.residual[axis] = sum * perLive;
    this.directions[3 * axis] = a0 * perSample;
    this.directions[3 * axis + 1] = a1 * perSample;
    this.directions[3 * axis + 2] = a2 * perSample;
    this.pull[3 * axis] = p0 * perLive;
    this.pull[3 * axis + 1] = p1 * perLive;
    this.pull[3 * axis + 2] = p2 * perLive;
  }
}
