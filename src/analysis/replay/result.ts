import type { EstimatorName, Setting, SettingValue } from '../../estimation/estimator.ts';
import type { OptionalScalar } from '../../estimation/scalars.ts';
import type { EarthField, Motion, ReferenceSource } from '../../flight/flight.ts';
import type { Interval } from '../../math/series.ts';
import type { Scenario } from '../../scenario/scenario.ts';

/** How far one attitude is from another. */
export interface ErrorFigures {
  readonly tiltRmsDeg: number;
  readonly tiltP95Deg: number;
  readonly tiltPeakDeg: number;
  readonly headingRmsDeg: number;
  readonly headingP95Deg: number;
  readonly headingPeakDeg: number;
  /** The constant part of the heading error, with its sign. */
  readonly headingOffsetDeg: number;
  readonly totalRmsDeg: number;
  readonly totalP95Deg: number;
  readonly totalPeakDeg: number;
  readonly samples: number;
}

/** The time that a figure is taken over. */
export interface ScoredSpan extends Interval {
  /** In order. More than one where the log holds several flights. */
  readonly intervals: readonly Interval[];
  readonly basis: 'controlled-flight' | 'whole-log';
  /** Whether it was cut to begin with a fault. */
  readonly fromFault: boolean;
}

export interface SettingInUse extends Setting {
  readonly value: SettingValue;
}

/** One replay in figures, as plain JSON. */
export interface ReplaySummary {
  readonly scenario: Scenario;
  readonly estimator: EstimatorName;
  readonly motion: Motion;
  readonly field: EarthField | null;
  readonly settings: readonly SettingInUse[];
  /** The optional scalars that the log allows, and whether each was used. */
  readonly scalars: Readonly<Partial<Record<OptionalScalar, boolean>>>;
  readonly reference: ReferenceSource | null;
  /** Controlled flight, or the whole log. */
  readonly scored: ScoredSpan;
  /** Against the reference, over `scored`. Null without one. */
  readonly error: ErrorFigures | null;
  /** The same for the replay as logged. Null if the scenario has no faults. */
  readonly healthyError: ErrorFigures | null;
  /** The part of `scored` from the first fault on, and those two errors over it. Null without faults. */
  readonly afterFault: (Pick<ReplaySummary, 'error' | 'healthyError'> & { readonly span: ScoredSpan }) | null;
  /** What the faults cost: the what-if against the replay as logged, over that part. Null without faults. */
  readonly cost: ErrorFigures | null;
  /** When control of the aircraft was lost. Null if it was not, or the log does not tell. */
  readonly controlLostS: number | null;
  /** Where a failure "at mid-flight" begins. */
  readonly midFlightS: number;
  readonly warnings: readonly string[];
}

/** The answer in words. */
export interface Verdict {
  readonly tone: 'good' | 'caution' | 'bad' | 'unknown';
  /** One or two sentences. */
  readonly headline: string;
  /** What qualifies it, a sentence each. */
  readonly details: readonly string[];
}

/** Curves of a replay, in degrees. Errors are against the reference, and costs against the replay as logged. */
export const REPLAY_CURVES = [
  'roll',
  'pitch',
  'yaw',
  'sigmaTilt',
  'sigmaHeading',
  'tiltError',
  'headingError',
  'totalError',
  'tiltCost',
  'headingCost',
  'totalCost',
] as const;
export type ReplayCurve = (typeof REPLAY_CURVES)[number];
