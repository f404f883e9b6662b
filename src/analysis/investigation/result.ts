/** The account of a flight. Times are in seconds on the log's clock. */
import type { Estimate } from '../../estimation/estimator.ts';
import type { RotorPlace } from '../../flight/autopilot/autopilot.ts';
import type { Diagnosis } from '../diagnosis/finding.ts';

export type Outcome = 'never-flew' | 'landed' | 'crashed' | 'ends-in-air' | 'unknown';

/** The link of the chain from sensor to motion that broke first. */
export type Cause =
  'sensor' | 'vibration' | 'estimator' | 'propulsion' | 'control' | 'power' | 'commanded' | 'collision' | 'unknown';

/** Phases follow one another without gaps, from the start of the log to its end. */
export interface Phase {
  readonly kind: 'ground' | 'take-off' | 'flight' | 'wingborne' | 'landing' | 'out-of-control' | 'after-impact';
  readonly start: number;
  readonly end: number;
}

export interface TimelineEntry {
  readonly time: number;
  /** Null for a moment. */
  readonly end: number | null;
  readonly kind: 'flight' | 'mode' | 'failsafe' | 'estimator' | 'sensor' | 'manoeuvre' | 'message' | 'log' | 'incident';
  readonly severity: 'fault' | 'warning' | 'note';
  /** A few words, as "Took off". It may be the log's own text. */
  readonly text: string;
}

/** A group of signals that shows an incident. */
export type EvidencePlot =
  'roll' | 'pitch' | 'yaw' | 'rates' | 'motors' | 'height' | 'sticks' | 'battery' | 'vibration' | 'test-ratios';

export interface Incident {
  readonly start: number;
  readonly end: number;
  readonly cause: Cause;
  /** As `gyro.x`, `motor 4`, `roll` or `battery`; null where the cause has no parts or the log does not say which. */
  readonly part: string | null;
  /** `high` only where the evidence leaves no other cause. */
  readonly confidence: 'high' | 'low';
  /** As "Motor 4 (rear right) lost thrust". */
  readonly title: string;
  /** Plain sentences with the numbers. */
  readonly evidence: string;
  /** What followed from it, a sentence each, in order of time. */
  readonly followed: readonly string[];
  /** The signals that show it, the most telling first. */
  readonly plots: readonly EvidencePlot[];
  /** For a sensor, the place of its finding and chart in the diagnosis. */
  readonly findingIndex: number | null;
}

/** A link of the chain, with why it is cleared or why it could not be checked. */
export interface Check {
  /** As "Estimator" or "Motors". */
  readonly subject: string;
  readonly text: string;
}

export interface Rotor extends RotorPlace {
  readonly number: number;
  readonly failed: boolean;
}

export interface LastPosition {
  readonly time: number;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** Above the place of take-off. */
  readonly heightM: number | null;
  readonly groundSpeedMS: number | null;
  /** Clockwise from north. */
  readonly courseDeg: number | null;
}

/** Plain JSON. */
export interface Investigation {
  /** The outcome and its cause, as "Crashed at 251 s. Motor 4 (rear right) lost thrust at 247.3 s." */
  readonly headline: string;
  readonly outcome: Outcome;
  /** When it landed or crashed, or the log ended in the air. */
  readonly outcomeTime: number | null;
  /** The one to read first leads. */
  readonly incidents: readonly Incident[];
  readonly cleared: readonly Check[];
  readonly unchecked: readonly Check[];
  readonly phases: readonly Phase[];
  /** In order of time. */
  readonly timeline: readonly TimelineEntry[];
  /** From take-off to the first loss of control, or else to the last touchdown. Null if it never flew. */
  readonly controlled: { readonly start: number; readonly end: number } | null;
  /** The lifting rotors, for a drawing of the frame. Empty where their places are not known. */
  readonly rotors: readonly Rotor[];
  readonly lastPosition: LastPosition | null;
}

/** An investigation with the diagnosis and the replay that it rests on, so that none is worked out twice. */
export interface InvestigatedFlight {
  readonly investigation: Investigation;
  readonly diagnosis: Diagnosis;
  /** The smoother's, without the failed axes. Null for a log with no gyro. */
  readonly replay: Estimate | null;
}
