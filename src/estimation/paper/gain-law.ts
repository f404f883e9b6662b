import type { ScalarKind } from '../scalars.ts';
import type { CarriedState, Reading } from './state.ts';

/** One gyro sample. It is filled afresh for each. */
export class GyroStep {
  durationS = 0;
  /** `ω τ`, with zero for an axis that has no sample. */
  readonly turnRad = new Float64Array(3);
  /** A bit for each such axis. */
  lostAxes = 0;
}

/** A sample of a scalar, as a gain law needs to know it. */
export class Sample {
  kind: ScalarKind = 'accel';
  /** The time that it stands for: since the one before it. */
  intervalS = 0;
  /** `|a| |b|`. */
  scale = 0;
}

/** What tells the paper's two observers apart: how `K` is found. */
export interface GainLaw {
  /** Whether the state is moved onto the nearest rotation after each update. */
  readonly reset: boolean;
  restart?(): void;
  predict?(state: CarriedState, step: GyroStep): void;
  /** Fills `reading.gain`. */
  weigh(reading: Reading, sample: Sample): void;
  /** Called once a step's updates have been projected. */
  projected?(state: CarriedState): void;
  copy(): GainLaw;
}
