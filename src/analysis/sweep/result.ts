import type { Channel } from '../../faults/fault.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { ScoredSpan } from '../replay/result.ts';

/** A peak above this share of the limit is too near it to claim anything. */
export const MARGIN_SHARE = 0.8;

export interface SweepOptions {
  /** When the channels are lost. */
  readonly startS: number;
  /** How far from the replay as logged the attitude may be and still count as having survived. */
  readonly limitDeg: number;
}

/** From the failure to the end of the span that is scored. */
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
  /** Against the replay as logged. */
  readonly againstHealthy: SweepErrors;
  readonly againstReference: SweepErrors | null;
  /**
   * `within` the limit with a margin, `marginal` without one, or `beyond` it. A case that is beyond it because it
   * is much closer to the reference than the replay as logged is `closer`.
   */
  readonly outcome: 'within' | 'marginal' | 'beyond' | 'closer';
  /** From the failure until the total of `againstHealthy` exceeds the limit. Null if it never does. */
  readonly timeToLimitS: number | null;
  /** Of the windows after the failure. */
  readonly observableShare: number;
  readonly weakestAxisName: string;
}

export interface Sweep extends SweepOptions {
  readonly scored: ScoredSpan;
  /** Least harm first. */
  readonly rows: readonly SweepRow[];
  /** The smallest sets of accelerometer and magnetometer axes that are enough with a margin, as is every larger set. */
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
  /** False where the starts differ too little for that one to be called the worst. */
  readonly startMatters: boolean;
  readonly summary: string;
}
