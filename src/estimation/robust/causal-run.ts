import { writeBlocks } from '../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../estimator.ts';
import { TRAIL_MASK } from './core/trail.ts';
import { Filter } from './filter.ts';
import { sigmaDeg, unmodelledHeading, unmodelledTilt } from './uncertainty.ts';

/** Each sample gets the correction of the last epoch that ended before it. */
export class CausalRun implements Run {
  readonly #filter: Filter;

  constructor(input: EstimatorInput) {
    this.#filter = new Filter(input);
  }

  advance(endSample: number, sink: EstimateSink, stride = 1): void {
    const { trail } = this.#filter.core;
    writeBlocks(trail.timeS, trail.next, endSample, sink, (block, firstSample) =>
      this.#fill(block, firstSample, stride),
    );
  }

  fork(input: EstimatorInput): Run {
    const fork = new CausalRun(input);
    copyState(this.#filter, fork.#filter);
    return fork;
  }

  #fill(block: Estimate, firstSample: number, stride: number): void {
    const filter = this.#filter;
    const { trail } = filter.core;
    const endSample = firstSample + block.timeS.length;
    while (trail.next < endSample) {
      const from = trail.next;
      filter.integrate(endSample);
      this.#write(block, firstSample, Math.ceil(from / stride) * stride, stride);
      if (trail.isEpochOver) filter.closeEpoch();
    }
  }

  /** Writes every `stride`-th sample from `from` to the end of the trail. */
  #write(
    { quaternions, sigmaTiltDeg, sigmaHeadingDeg }: Estimate,
    firstSample: number,
    from: number,
    stride: number,
  ): void {
    const filter = this.#filter;
    const { trail, alignment, kalman } = filter.core;
    const { sigmaScale } = filter.tuning;
    const tiltDeg = sigmaDeg(kalman.tiltVariance, unmodelledTilt(filter), sigmaScale);
    const headingDeg = sigmaDeg(kalman.headingVariance, unmodelledHeading(filter), sigmaScale);
    const carried = trail.quaternions;
    const c = alignment.quaternion;
    const cw = c[0];
    const cx = c[1];
    const cy = c[2];
    const cz = c[3];
    for (let i = from, end = trail.next; i < end; i += stride) {
      const at = 4 * (i & TRAIL_MASK);
      const row = i - firstSample;
      const w = carried[at];
      const x = carried[at + 1];
      const y = carried[at + 2];
      const z = carried[at + 3];
      quaternions[4 * row] = cw * w - cx * x - cy * y - cz * z;
      quaternions[4 * row + 1] = cw * x + cx * w + cy * z - cz * y;
      quaternions[4 * row + 2] = cw * y - cx * z + cy * w + cz * x;
      quaternions[4 * row + 3] = cw * z + cx * y - cy * x + cz * w;
      sigmaTiltDeg[row] = tiltDeg;
      sigmaHeadingDeg[row] = headingDeg;
    }
  }
}

/** Copies every public field, at any depth, into an object of the same make. */
function copyState(from: object, to: object): void {
  const target = to as Record<string, unknown>;
  for (const [key, value] of Object.entries(from)) {
    const own = target[key];
    if (own instanceof Float64Array) own.set(value);
    else if (typeof value !== 'object') target[key] = value;
    else if (value && own) copyState(value, own);
  }
}
