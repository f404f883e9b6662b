import type { Fault } from '../../faults/fault.ts';
import type { Series } from '../../math/series.ts';

export type FailureKind = 'stuck' | 'zero' | 'dropout' | 'bias' | 'scale' | 'inverted' | 'noisy' | 'clipping';

export type FindingKind =
  | FailureKind
  | 'inconsistent'
  | 'magnetic-disturbance'
  | 'vibration'
  | 'logger-dropout'
  | 'hard-manoeuvre'
  | 'impact'
  | 'reference-divergence'
  | 'reference-reset';

/** One curve of the chart that shows a finding. */
export interface ExhibitCurve extends Series {
  readonly label: string;
  /** `measured` is the suspect; `expected` is what the other sensors say that it should have read. */
  readonly role: 'measured' | 'expected' | 'context';
}

/** The chart that shows a finding, over its interval and some time on each side. */
export interface Exhibit {
  readonly title: string;
  readonly unit: string;
  readonly curves: readonly ExhibitCurve[];
}

export interface Finding {
  /** An axis such as `mag.x`, a sensor such as `mag`, or `reference` or `log`. */
  readonly channel: string;
  /** The label of the sensor, where it is another instance than the one that is replayed. */
  readonly source?: string;
  readonly kind: FindingKind;
  /** `fault` is an accusation, and is made only where the data leave no other cause. */
  readonly severity: 'fault' | 'warning' | 'note';
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  /** Where it came and went between those times: for how long it was there in all. */
  readonly presentS?: number;
  /** A few words, as "Mag X stuck". */
  readonly title: string;
  /** Plain sentences with the numbers, and with the other cause where the data cannot tell two apart. */
  readonly evidence: string;
  /** The faults that replay the flight without the suspect. Empty where there is none. */
  readonly replayWithout: readonly Fault[];
}

export interface Diagnosis {
  readonly summary: string;
  /** Gravest first. */
  readonly findings: readonly Finding[];
  /** One for each finding, in the same order. */
  readonly exhibits: readonly Exhibit[];
  /** What could not be checked in this log, a sentence each. */
  readonly limits: readonly string[];
}
