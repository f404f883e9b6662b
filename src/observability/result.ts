import type { Vector3 } from '../math/vector.ts';

export type Grade = 'observable' | 'weak' | 'unobservable';

/** An accuracy worse than this says nothing about an angle. */
export const NO_BOUND_DEG = 90;

/** What one scalar channel gives to the rotation Gramian of one window. */
export interface Contribution {
  /** A `ScalarChannel` id. */
  readonly channel: string;
  /** The share of the window in which it has samples. */
  readonly liveShare: number;
  /** The trace of its part of the rotation Gramian. */
  readonly total: number;
  /** Its part of the least eigenvalue. */
  readonly alongWeakest: number;
}

export interface ObservabilityWindow {
  /** In seconds. */
  readonly start: number;
  readonly end: number;
  /** The nine eigenvalues of Lemma 1's Gramian, ascending. */
  readonly state: readonly number[];
  /** How many of them no motion could lift from zero, given the world vectors in use. */
  readonly structuralZeros: number;
  /** The three eigenvalues of the rotation Gramian, ascending. */
  readonly rotation: readonly number[];
  /** The eigenvector of its least eigenvalue, as north, east, down. */
  readonly weakestAxis: Vector3;
  readonly contributions: readonly Contribution[];

  /** The Gramian of the estimator's own model. All that follows comes from it. */
  readonly model: ModelFigures;
  /** The rotation that it sees least: "heading", "tilt about north". */
  readonly weakestAxisName: string;
  readonly grade: Grade;
  /** The best accuracy about that axis that this window's samples allow. Null if they bound nothing. */
  readonly bestAccuracyDeg: number | null;
  /** The lost or unused channel that would improve that accuracy most. Null if none would. */
  readonly wouldHelp: Help | null;
}

/** Accuracies are 1σ at the middle of the window, from that window alone. `NO_BOUND_DEG` means none. */
export interface ModelFigures {
  /** About the Gramian's three eigenvectors, worst first. */
  readonly accuracyDeg: readonly number[];
  /** The first of them, as north, east, down. */
  readonly weakestAxis: Vector3;
  readonly tiltDeg: number;
  readonly headingDeg: number;
  readonly channels: readonly ModelChannel[];
}

export interface ModelChannel {
  /** A `ScalarChannel` id, `gnss`, or an axis of the gyro. */
  readonly channel: string;
  readonly liveShare: number;
  /** Its share of what is measured about the weakest axis. Null for one that acts only through the others. */
  readonly weakestShare: number | null;
}

export interface Help {
  readonly channel: string;
  /** What `bestAccuracyDeg` would become. */
  readonly accuracyDeg: number;
  /** What the least eigenvalue of the rotation Gramian would become. */
  readonly leastEigenvalue: number;
}

/** A run of windows that are weak or unobservable in the same way. */
export interface WeakSpan {
  readonly startS: number;
  readonly endS: number;
  readonly grade: Exclude<Grade, 'observable'>;
  readonly weakestAxisName: string;
  /** Which rotation cannot be seen, what the channels give, the best accuracy, and what would help. */
  readonly explanation: string;
}

/** The grades of the windows in the span that is scored. */
export interface Tally {
  readonly observableShare: number;
  readonly unobservableShare: number;
  /** The rotation that is most often seen least. Empty if there is no window. */
  readonly weakestAxisName: string;
}

export interface Observability extends Tally {
  readonly windowS: number;
  readonly stepS: number;
  /** Where the `R` of the Gramians came from. */
  readonly attitudeFrom: 'reference' | 'estimate';
  readonly windows: readonly ObservabilityWindow[];
  readonly weakSpans: readonly WeakSpan[];
}
