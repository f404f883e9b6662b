import type { Filter } from '../filter.ts';

/** A change to a filter at some moment in the past, after which it may explain the measurements better. */
export interface Hypothesis {
  readonly name: string;
  /** Its prior, as negative log odds. */
  readonly cost: number;
  /** The first gyro sample of the epoch with which it begins. */
  readonly onsetSample: number;
  /** For how long it is kept beside a likelier one with the same attitude, if not as long as usual. */
  readonly trialS?: number;
  /** It blames the field, and leaves the inertial sensors in charge. */
  readonly isMagnetic?: boolean;
  readonly apply: (filter: Filter) => void;
}
