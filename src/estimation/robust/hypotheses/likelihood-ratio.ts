/**
 * The generalised likelihood ratio of Willsky and Jones (1976), for a jump in some states at an unknown time. One
 * backward pass gives it for every state and every onset.
 */
import { square } from '../../../math/statistics.ts';
import { STATE_COUNT as N } from '../model/states.ts';
import { Adjoint } from '../smoothing/adjoint.ts';
import type { EpochRecord } from '../smoothing/tape.ts';

/** In up to three states from `first` on, each by about `sigma`. */
export interface Jump {
  readonly first: number;
  readonly count: number;
  readonly sigma: number;
}

export interface Onset {
  /** Of the measurements with the jump, against those without. */
  logRatio: number;
  /** The first gyro sample of the first epoch that has the jump. */
  firstSample: number;
}

/** For each jump, the epoch on the tape at which it explains most. */
export function findOnsets(last: EpochRecord | null, jumps: readonly Jump[]): Onset[] {
  const adjoint = new Adjoint();
  const onsets = jumps.map(() => ({ logRatio: -Infinity, firstSample: 0 }));
  for (let record = last; record; record = record.previous) {
    adjoint.undo(record);
    for (let k = 0; k < jumps.length; k++) {
      const logRatio = logRatioOf(jumps[k], adjoint);
      if (logRatio > onsets[k].logRatio) onsets[k] = { logRatio, firstSample: record.firstSample };
    }
  }
  return onsets;
}

const block = new Float64Array(9);
const gradient = new Float64Array(3);

/** `½ λᵀ (Λ + I/σ²)⁻¹ λ − ½ log det(I + σ² Λ)`, by Gaussian elimination. */
function logRatioOf({ first, count, sigma }: Jump, adjoint: Adjoint): number {
  const variance = square(sigma);
  for (let i = 0; i < count; i++) {
    gradient[i] = adjoint.gradient[first + i];
    for (let j = 0; j < count; j++) block[3 * i + j] = adjoint.information[N * (first + i) + first + j];
  }
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const pivot = block[4 * i] + 1 / variance;
    sum += square(gradient[i]) / pivot - Math.log(variance * pivot);
    for (let j = i + 1; j < count; j++) {
      const factor = block[3 * j + i] / pivot;
      gradient[j] -= factor * gradient[i];
      for (let k = i + 1; k < count; k++) block[3 * j + k] -= factor * block[3 * i + k];
    }
  }
  return sum / 2;
}
