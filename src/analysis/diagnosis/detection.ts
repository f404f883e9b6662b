/** What a test found in a gyro, an accelerometer or a compass, before it is cross-checked and worded as a finding. */
import { capitalised } from '../../base/words.ts';
import { AXES, channelLabel, VECTOR_SENSORS, type Channel, type Fault, type VectorSensor } from '../../faults/fault.ts';
import { describeChannels } from '../../faults/words.ts';
import type { Flight } from '../../flight/flight.ts';
import { lengthOf, type Interval, type VectorSeries } from '../../math/series.ts';
import { usualLength } from './blocks.ts';
import { switchedOff } from './chart.ts';
import type { FailureKind } from './finding.ts';
import { overlapS, padded } from './intervals.ts';
import { THRESHOLDS } from './thresholds.ts';

export interface Instrument {
  readonly sensor: VectorSensor;
  readonly series: VectorSeries;
  /** Empty where the log does not say. */
  readonly unit: string;
  /** The error that calibration may leave, in that unit. */
  readonly tolerance: number;
  /** Set for a redundant sensor: one that is not replayed. */
  readonly source?: string;
}

/** One axis of a sensor, or with `axis` null all three. */
export interface Place {
  readonly instrument: Instrument;
  readonly axis: number | null;
}

export type OneAxis = Place & { readonly axis: number };

export interface Detection extends Place, Interval {
  readonly kind: FailureKind | 'inconsistent';
  readonly evidence: string;
  /** What else could have caused it. That makes it a warning. */
  readonly doubt?: string;
  /** Where the usual words for its kind would mislead. */
  readonly title?: string;
  /** Where it was inferred from the model: its log-likelihood ratio over the threshold, and the faults that undo it. */
  readonly strength?: number;
  readonly undoing?: readonly Fault[];
  /** Whether such a fault began suddenly, on this axis alone, and whether its samples also show the step. */
  readonly isSudden?: boolean;
  readonly isStep?: boolean;
  /** Set for a redundant sensor that the autopilot flew on until it failed. */
  readonly wasFlown?: boolean;
  /** A sensor at the end of its range is sound, and still says more than none. */
  readonly saturated?: boolean;
}

export function instrumentsOf({ sensors, magUnit }: Flight): Instrument[] {
  return VECTOR_SENSORS.flatMap((sensor) => {
    const series = sensors[sensor];
    if (!series || series.timeS.length === 0) return [];
    const unit = { gyro: 'rad/s', accel: 'm/s²', mag: magUnit ?? '' }[sensor];
    const tolerance = THRESHOLDS.tolerance[sensor] * (sensor === 'mag' ? usualLength(series) : 1);
    return [{ sensor, series, unit, tolerance }];
  });
}

export function channelOf({ instrument: { sensor }, axis }: Place): Channel {
  return axis === null ? sensor : `${sensor}.${AXES[axis]}`;
}

/** "mag X", "the magnetometer" or "gyro Y of IMU 2". */
export function nameOf(place: Place): string {
  const { sensor, source } = place.instrument;
  const name = place.axis === null ? describeChannels([sensor]) : channelLabel(channelOf(place));
  return source ? `${name} of ${source}` : name;
}

/** The name, to open a sentence. */
export function subjectOf(place: Place): string {
  return capitalised(nameOf(place));
}

export function axesOf({ axis }: Place): number[] {
  return axis === null ? [0, 1, 2] : [axis];
}

export function otherAxes(axis: number): [number, number] {
  return [(axis + 1) % 3, (axis + 2) % 3];
}

/** Whether `earlier` accounts for `later`: the same axis, and at least half of its time. */
export function covers(earlier: Detection, later: Place & Interval): boolean {
  return (
    earlier.instrument === later.instrument &&
    axesOf(earlier).some((axis) => axesOf(later).includes(axis)) &&
    overlapS(earlier, later) >= lengthOf(later) / 2
  );
}

/** From a little before its start to a little after its end, since neither is known exactly. */
export function leavingOut(found: Detection): Fault {
  return switchedOff(channelOf(found), padded(found, found.strength === undefined ? 0.05 : 0.3));
}

/** What a failed axis reads is not motion. */
export function hasFailed(detections: readonly Detection[], sensor: VectorSensor, interval: Interval): boolean {
  return detections.some(
    (found) => found.instrument.sensor === sensor && !found.doubt && overlapS(padded(found, 0.3), interval) >= 0,
  );
}
