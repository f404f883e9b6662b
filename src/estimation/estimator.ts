import type { Motion, Segment, Sensors } from '../flight/flight.ts';
import type { Quaternion } from '../math/quaternion.ts';
import type { AttitudeSeries, Interval } from '../math/series.ts';
import type { Vector3 } from '../math/vector.ts';
import type { ScalarChannel } from './scalars.ts';

export const ESTIMATOR_NAMES = ['robust', 'smoother', 'paper', 'fixed-gain'] as const;
export type EstimatorName = (typeof ESTIMATOR_NAMES)[number];

export type SettingValue = number | boolean | string;
export type Settings = Readonly<Record<string, SettingValue>>;

/** One setting as the user sees it. */
export interface Setting {
  readonly name: string;
  readonly label: string;
  readonly meaning: string;
  /** Empty for a switch, a choice or a pure number. */
  readonly unit: string;
  /** What it is for this input unless the user changes it. */
  readonly defaultValue: SettingValue;
  readonly choices?: readonly string[];
  /** Limits of a number, both included. */
  readonly range?: readonly [number, number];
}

/** All that an estimator may read. The reference is not in it, and the faults have already been applied. */
export interface EstimatorInput {
  readonly sensors: Sensors;
  /** The axes that the log has, and the optional scalars that are switched on. */
  readonly scalars: readonly ScalarChannel[];
  readonly segments: readonly Segment[];
  readonly motion: Motion;
  /** When a VTOL flew on its wings. */
  readonly wingborne?: readonly Interval[];
  /** The way that the nose points in the body, where that is not x. */
  readonly noseAxis?: Vector3;
  /** The Earth's field in the magnetometer's unit. Null without a magnetometer. */
  readonly field: Vector3 | null;
  /** Whether that field's strength or dip is no more than a guess. */
  readonly isFieldGuessed?: boolean;
  /** Only those that the user changed. */
  readonly settings: Settings;
  /** Where the first segment starts, as a guess that may be far off. Null to start from the sensors. */
  readonly initialAttitude: Quaternion | null;
}

/** An attitude and its uncertainty at gyro samples. Each σ is the expected RMS of that error; NaN if there is none. */
export interface Estimate extends AttitudeSeries {
  readonly sigmaTiltDeg: Float32Array;
  readonly sigmaHeadingDeg: Float32Array;
}

/** Gets every gyro sample once, in order, some thousands at a time. A block is reused once the sink returns. */
export type EstimateSink = (block: Estimate, firstSample: number) => void;

/** A replay under way. */
export interface Run {
  /**
   * Estimates the gyro samples from where it stands up to, but not including, `endSample`. A caller that reads only the
   * samples whose index is a multiple of `stride` says so, and the other rows may then be left unwritten.
   */
  advance(endSample: number, sink: EstimateSink, stride?: number): void;
  /**
   * An independent copy that goes on with other input, which must equal this run's up to `LOOKAHEAD_S` past where it
   * stands. The result is that of running the other input from the start. Absent where the estimator is not causal.
   */
  fork?(input: EstimatorInput): Run;
}

/** How far ahead a causal estimator may read: it starts each segment from the mean of its first samples. */
export const LOOKAHEAD_S = 1;

/** A fault in the first seconds changes the field that is found, and then no part of a run can be shared. */
export function hasSameField(first: EstimatorInput, second: EstimatorInput): boolean {
  return String([first.field, first.isFieldGuessed]) === String([second.field, second.isFieldGuessed]);
}

export interface Estimator {
  readonly name: EstimatorName;
  readonly settings: (input: EstimatorInput) => readonly Setting[];
  readonly start: (input: EstimatorInput) => Run;
}
