import { capitalised, secondsText } from '../../base/words.ts';
import { AXES, channelLabel, VECTOR_SENSORS, type Channel, type VectorSensor } from '../../faults/fault.ts';
import { describeChannels } from '../../faults/words.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Interval, VectorSeries } from '../../math/series.ts';
import type { FailureKind } from './finding.ts';
import { overlapS, padded } from './intervals.ts';

/** One axis of a sensor, or with `axis` null all three. */
export interface Place {
  readonly sensor: VectorSensor;
  readonly axis: number | null;
}

/** What a test holds against a sensor, before the other witnesses are heard. */
export interface Suspect extends Place, Interval {
  readonly kind: FailureKind;
  readonly severity: 'fault' | 'warning';
  readonly evidence: string;
  /** The samples show it by themselves, so no other sensor can clear it. */
  readonly plain: boolean;
  /** Why it is only a warning, where a second sensor could settle that. */
  readonly doubt?: string;
}

/** A sensor that the flight has. */
export interface Instrument {
  readonly sensor: VectorSensor;
  readonly series: VectorSeries;
  /** Empty where the log does not say. */
  readonly unit: string;
}

export function instrumentsOf(flight: Flight): Instrument[] {
  return VECTOR_SENSORS.flatMap((sensor) => {
    const series = flight.sensors[sensor];
    return series ? [{ sensor, series, unit: unitOf(flight, sensor) }] : [];
  });
}

export function unitOf({ magUnit }: Flight, sensor: VectorSensor): string {
  return { gyro: 'rad/s', accel: 'm/s²', mag: magUnit ?? '' }[sensor];
}

export function channelOf({ sensor, axis }: Place): Channel {
  return axis === null ? sensor : `${sensor}.${AXES[axis]}`;
}

/** "mag X", or "the magnetometer". */
export function nameOf(place: Place): string {
  return place.axis === null ? describeChannels([place.sensor]) : channelLabel(channelOf(place));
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

export function sharesAxis(a: Place, b: Place): boolean {
  return a.sensor === b.sensor && (a.axis === null || b.axis === null || a.axis === b.axis);
}

/** What a failed axis reads is not motion.  */
export function isAccused(suspects: readonly Suspect[], sensor: VectorSensor, interval: Interval): boolean {
  return suspects.some(
    (suspect) =>
      suspect.sensor === sensor && suspect.severity === 'fault' && overlapS(padded(suspect, 0.3), interval) >= 0,
  );
}

/** "0.302 rad/s". */
export function amountText(value: number, unit: string, digits = 3): string {
  return `${Number(value.toPrecision(digits))} ${unit}`.trim().replace(/^-/, '−');
}

export function spanText({ startS, endS }: Interval): string {
  const [from, to] = [startS, endS].map(secondsText);
  return from === to ? `at ${from}` : `from ${from} to ${to}`;
}
