import type { Channel } from '../../faults/fault.ts';
import type { Scenario } from '../../scenario/scenario.ts';

export interface SweepOptions {
  /** When the channels are lost. */
  readonly startS: number;
  /** How far from the healthy replay the attitude may stray and still count as having survived. */
  readonly limitDeg: number;
}

/** From the failure to the end of the flight. */
export interface SweepErrors {
  readonly tiltRmsDeg: number;
  readonly tiltPeakDeg: number;
  readonly headingRmsDeg: number;
  readonly headingPeakDeg: number;
  readonly totalRmsDeg: number;
  readonly totalPeakDeg: number;
}

export interface SweepRow {
  /** `axes` are the 64 combinations of accelerometer and magnetometer; `onset` is one failure at one of many starts. */
  readonly group: 'axes' | 'gyro' | 'other' | 'onset';
  readonly lost: readonly Channel[];
  readonly startS: number;
  /** Replaying it gives this row. */
  readonly scenario: Scenario;
  readonly againstHealthy: SweepErrors;
  readonly againstReference: SweepErrors | null;
  /** From the failure until the total error against the healthy replay passes the limit. Null if it never does. */
  readonly timeToLimitS: number | null;
  /** Of the windows after the failure. It takes the gyro to be whole. */
  readonly observableShare: number;
  readonly weakestAxisName: string;
}

export interface Sweep extends SweepOptions {
  /** Least harm first. */
  readonly rows: readonly SweepRow[];
  /** The smallest sets of accelerometer and magnetometer axes that would have been enough. */
  readonly sufficientSets: readonly (readonly Channel[])[];
  readonly summary: string;
}

/** One failure, begun at times spread over the flight. */
export interface OnsetSweep {
  readonly limitDeg: number;
  /** Each start is scored over this long, so that late ones are not let off lightly. */
  readonly horizonS: number;
  /** In order of time. */
  readonly rows: readonly SweepRow[];
  readonly worstStartS: number;
  readonly summary: string;
}
