import type { Grid } from '../grid.ts';
import type { FlightRecord } from '../record.ts';
import type { Kinematics } from './kinematics.ts';
import type { Tracking } from './tracking.ts';

/** The signals on one clock, from which flights and impacts are found. */
export interface Measured {
  readonly record: FlightRecord;
  readonly grid: Grid;
  readonly kinematics: Kinematics;
  readonly tracking: Tracking;
}
