/** What the Rauch-Tung-Striebel smoother gives for the attitude: `δθ = P λ`, with the covariance `P − P Λ P`. */
import { turnQuaternion } from '../../../math/rotation-matrix.ts';
import { STATE_COUNT as N } from '../model/states.ts';
import { Adjoint } from './adjoint.ts';
import { SNAPSHOT_SIZE, type EpochRecord } from './tape.ts';

export interface SmoothedEpoch {
  readonly middle: number;
  readonly lastSample: number;
  readonly lostAxes: number;
  readonly attitude: Float64Array;
  /** The filter's state, which is not smoothed. */
  readonly vector: Float64Array;
  /** With the unmodelled errors, rad². */
  readonly tiltVariance: number;
  readonly headingVariance: number;
}

/** The epochs whose middle is at or after `fromSample`, in order. */
export function smoothBack(last: EpochRecord | null, fromSample: number): SmoothedEpoch[] {
  const adjoint = new Adjoint();
  const smoothed: SmoothedEpoch[] = [];
  for (let record = last; record && record.middle >= fromSample; record = record.previous) {
    smoothed.push(smooth(record, adjoint));
    adjoint.undo(record);
  }
  return smoothed.reverse();
}

function smooth(record: EpochRecord, adjoint: Adjoint): SmoothedEpoch {
  const { page, end, middle, lastSample, lostAxes } = record;
  const rows = end - SNAPSHOT_SIZE;
  const turn = [0, 0, 0];
  const variances = [0, 0, 0];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < N; j++) turn[i] += page[rows + N * i + j] * adjoint.gradient[j];
    variances[i] = Math.max(page[rows + N * i + i] - adjoint.quadratic(page, rows + N * i), 0);
  }
  const attitude = page.slice(end - 4, end);
  turnQuaternion(attitude, turn[0], turn[1], turn[2]);
  return {
    middle,
    lastSample,
    lostAxes,
    attitude,
    vector: page.subarray(rows + 3 * N, rows + 4 * N),
    tiltVariance: variances[0] + variances[1] + record.unmodelledTilt,
    headingVariance: variances[2] + record.unmodelledHeading,
  };
}
