import { emptyEstimate } from './estimate.ts';
import type { Estimate, EstimateSink } from './estimator.ts';

export const BLOCK_SAMPLES = 4096;

/**
 * Cuts the samples from `firstSample` to `endSample` into blocks, has `fill` write each from its row 0, and hands it
 * to the sink.
 */
export function writeBlocks(
  gyroTimeS: Float64Array,
  firstSample: number,
  endSample: number,
  sink: EstimateSink,
  fill: (block: Estimate, firstSample: number) => void,
): void {
  const buffers = emptyEstimate(gyroTimeS.subarray(firstSample, Math.min(firstSample + BLOCK_SAMPLES, endSample)));
  for (let first = firstSample; first < endSample; first += BLOCK_SAMPLES) {
    const rows = Math.min(BLOCK_SAMPLES, endSample - first);
    const block: Estimate = {
      timeS: gyroTimeS.subarray(first, first + rows),
      quaternions: buffers.quaternions.subarray(0, 4 * rows),
      sigmaTiltDeg: buffers.sigmaTiltDeg.subarray(0, rows),
      sigmaHeadingDeg: buffers.sigmaHeadingDeg.subarray(0, rows),
    };
    fill(block, first);
    sink(block, first);
  }
}
