/** The contract of a detector. Each looks for one cause, and knows nothing of the others. */
import type { Estimate } from '../../estimation/estimator.ts';
import type { Interval } from '../../math/series.ts';
import type { Finding } from '../diagnosis/finding.ts';
import type { History } from './history/history.ts';
import type { Check, Incident } from './result.ts';

export interface DetectorInput extends History {
  /** The sensor diagnosis. */
  readonly findings: readonly Finding[];
  /** Null for a log with no gyro. */
  readonly replay: Estimate | null;
}

/** What can be seen to be wrong. A detection shows as one of these, and may explain others. */
export type Symptom =
  | 'inertial-reading'
  | 'aiding-reading'
  | 'shaking'
  | 'estimate'
  | 'voltage'
  | 'blow'
  | 'missing-thrust'
  | 'oscillation'
  | 'motors-cut'
  | 'attitude'
  | 'automatic-descent'
  | 'piloted-descent';

/** It becomes an incident unless another detection explains it. */
export interface Detection
  extends Interval, Pick<Incident, 'cause' | 'part' | 'confidence' | 'title' | 'evidence' | 'plots'> {
  readonly symptom: Symptom;
  readonly explains: readonly Symptom[];
  /** Set where it is itself the crash or a loss of control. Whatever explains that is read first. */
  readonly harm?: 'crash' | 'loss-of-control';
  /** A sentence for when it only followed from something else. The default is its title and time. */
  readonly asEffect?: string;
  /** Set where it is no incident unless something followed from it. This is then said of it. */
  readonly ifHarmless?: Check;
  readonly findingIndex?: number;
}

export interface DetectorResult {
  readonly detections: readonly Detection[];
  /** In place of its row's, where a part of that subject is blamed and the rest cleared. */
  readonly subject?: string;
  /** Why its subject is not to blame. */
  readonly cleared?: string;
  /** What it could not check, and what to log next time. */
  readonly unchecked?: string;
}

export type Detector = (input: DetectorInput) => DetectorResult;
