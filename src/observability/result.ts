import type { Vector3 } from '../math/vector.ts';

/** What one scalar channel gives in one window. */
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
  /** The rotation that the sensors see least, as a unit vector north, east, down. */
  readonly weakestAxis: Vector3;
  /** The same in words: "heading", "tilt about north". */
  readonly weakestAxisName: string;
  readonly grade: 'observable' | 'weak' | 'unobservable';
  /** The best accuracy about the weakest axis that this window's samples allow. Null if they bound nothing. */
  readonly bestAccuracyDeg: number | null;
  readonly contributions: readonly Contribution[];
  /** The lost or unused channel that would lift the least eigenvalue most, and to what. Null if none would. */
  readonly wouldHelp: { readonly channel: string; readonly leastEigenvalue: number } | null;
}

/** A run of windows that are weak or unobservable in the same way. */
export interface WeakSpan {
  readonly startS: number;
  readonly endS: number;
  readonly grade: 'weak' | 'unobservable';
  readonly weakestAxisName: string;
  /** Which rotation cannot be seen, what the channels give, the best accuracy, and what would help. */
  readonly explanation: string;
}

export interface Observability {
  readonly windowS: number;
  readonly stepS: number;
  /** Where the `R` of the Gramians came from. */
  readonly attitudeFrom: 'reference' | 'estimate';
  readonly windows: readonly ObservabilityWindow[];
  readonly weakSpans: readonly WeakSpan[];
  /** The share of windows that are graded observable. */
  readonly observableShare: number;
}
