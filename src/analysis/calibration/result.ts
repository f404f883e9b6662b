import type { Series } from '../../math/series.ts';
import type { CompassCorrection } from '../../scenario/compass-correction.ts';

/** `undetermined`: this flight cannot tell. `disturbed`: it is wrong, in a way that no calibration removes. */
export type CompassVerdict = 'sound' | 'correctable' | 'undetermined' | 'disturbed';

/** One kind of error that the fit looked for. */
export interface TermResult {
  readonly term: 'orientation' | 'alignment' | 'offsets' | 'scale' | 'soft-iron' | 'interference' | 'delay';
  readonly label: string;
  readonly status: 'corrected' | 'not-needed' | 'undetermined';
  /** Its size with one standard deviation, or why it cannot be told. */
  readonly text: string;
}

export interface ParameterChange {
  readonly name: string;
  /** During the flight. */
  readonly logged: number;
  readonly value: number;
  /** One standard deviation; null for a setting that is a choice. */
  readonly sigma: number | null;
  readonly unit: string;
}

/** RMS differences from the Earth's field as the independent attitude sees it. */
export interface FieldError {
  /** In the calibration's `unit`. */
  readonly field: number;
  readonly headingDeg: number;
}

export interface FieldChart {
  readonly title: string;
  readonly unit: string;
  readonly expected: Series | null;
  readonly logged: Series;
  readonly corrected: Series | null;
}

export interface CompassCalibration {
  /** The id that `--mag` takes. */
  readonly source: string;
  readonly label: string;
  /** Whether the autopilot navigated by it. */
  readonly flown: boolean;
  readonly verdict: CompassVerdict;
  readonly summary: string;
  /** The values to set, by the autopilot's names. Empty where no change is called for. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly changes: readonly ParameterChange[];
  readonly terms: readonly TermResult[];
  /** Null where nothing was fitted. Each stretch of `after` is corrected by a fit that left it out. */
  readonly error: { readonly before: FieldError; readonly after: FieldError } | null;
  /** For a Scenario's `compass`, with `source` as its `sources.mag`. Null unless the verdict is `correctable`. */
  readonly correction: CompassCorrection | null;
  /** What to do, a sentence each. */
  readonly advice: readonly string[];
}

export interface Calibration {
  readonly summary: string;
  /** In the log's order of instances. */
  readonly compasses: readonly CompassCalibration[];
  /** "mG", or "%" of the field where the log names no unit. */
  readonly unit: string;
  /** What the fit was made against, and what limits it, a sentence each. */
  readonly basis: readonly string[];
  /** Every change, as the ground station loads it. Null if there is none. */
  readonly parameterFile: { readonly extension: string; readonly groundStation: string; readonly text: string } | null;
  /** For each compass: the size of its error, its heading's error, then X, Y and Z. Empty where nothing was fitted. */
  readonly charts: readonly (readonly FieldChart[])[];
}
