/**
 * The stretch of samples that one step of the filter takes in. It depends on the raw samples alone, never on the
 * estimate, so every hypothesis is scored on the same measurements.
 */
import type { Segment, Sensors } from '../../flight/flight.ts';
import { indexAtOrAfter, type VectorSeries } from '../../math/series.ts';
import { LARGEST_RATE_RAD_S } from '../../math/strapdown.ts';
import { NoiseStatistics } from '../noise-statistics.ts';
import { CONSTANTS as K } from './model/constants.ts';

/** The samples of a three-axis sensor within the epoch. */
export class SensorWindow {
  first = 0;
  end = 0;
  /** As of the last epoch that had a sample. */
  liveAxes = 0;
  readonly axes = [new NoiseStatistics(), new NoiseStatistics(), new NoiseStatistics()];

  copyFrom(other: SensorWindow): void {
    this.first = other.first;
    this.end = other.end;
    this.liveAxes = other.liveAxes;
    for (let axis = 0; axis < 3; axis++) this.axes[axis].copyFrom(other.axes[axis]);
  }

  isLive(axis: number): boolean {
    return this.axes[axis].count > 0 && !this.axes[axis].isFrozen;
  }

  /** Moves on to the samples up to and including `endS`. */
  advance(series: VectorSeries | null, endS: number, largest: number): void {
    if (!series) return;
    const { timeS, axes } = series;
    let { end } = this;
    this.first = end;
    while (end < timeS.length && timeS[end] <= endS) end++;
    this.end = end;
    for (let axis = 0; axis < 3; axis++) this.axes[axis].read(axes[axis], this.first, end, largest);
    if (end > this.first) this.liveAxes = Number(this.isLive(0)) + Number(this.isLive(1)) + Number(this.isLive(2));
  }
}

export class Epoch {
  /** The gyro's window holds the samples whose steps make up the epoch. */
  readonly gyro = new SensorWindow();
  readonly accel = new SensorWindow();
  readonly mag = new SensorWindow();
  readonly gnss = new SensorWindow();
  startS = 0;
  endS = 0;
  /** The gyro sample at which the state holds. */
  middle = 0;
  /** A bit for each gyro axis that has no usable reading. */
  lostAxes = 0;
  #lastLossS = -Infinity;

  constructor(sensors: Sensors, { firstSample }: Segment) {
    this.startS = this.endS = sensors.gyro.timeS[firstSample];
    this.middle = this.gyro.first = firstSample;
    this.gyro.end = firstSample + 1;
    for (const name of ['accel', 'mag', 'gnss'] as const) {
      this[name].first = this[name].end = indexAtOrAfter(sensors[name]?.timeS ?? [], this.endS);
    }
  }

  get durationS(): number {
    return this.endS - this.startS;
  }

  /** Whether more axes are usable than the angles that they show: two with one sensor, and three with both. */
  get isRedundant(): boolean {
    const { accel, mag } = this;
    return accel.liveAxes + mag.liveAxes > (accel.liveAxes > 0 && mag.liveAxes > 0 ? 3 : 2);
  }

  copyFrom(other: Epoch): void {
    for (const name of ['gyro', 'accel', 'mag', 'gnss'] as const) this[name].copyFrom(other[name]);
    this.startS = other.startS;
    this.endS = other.endS;
    this.middle = other.middle;
    this.lostAxes = other.lostAxes;
    this.#lastLossS = other.#lastLossS;
  }

  /** Becomes the next epoch, of `lengthS` at most. `fieldStrength` is in the magnetometer's unit. */
  advance(sensors: Sensors, segment: Segment, lengthS: number, fieldStrength: number): void {
    const { gyro } = this;
    const isFailing = this.endS - this.#lastLossS < K.recentLossS;
    const last = this.#lastSample(sensors.gyro, segment, isFailing ? Math.min(lengthS, K.lostGyroEpochS) : lengthS);
    this.startS = this.endS;
    this.endS = sensors.gyro.timeS[last];
    gyro.advance(sensors.gyro, this.endS, LARGEST_RATE_RAD_S);
    this.accel.advance(sensors.accel, this.endS, K.largestForce);
    this.mag.advance(sensors.mag, this.endS, K.largestField * fieldStrength);
    this.gnss.advance(sensors.gnss, this.endS, K.largestSpeed);
    this.middle = (gyro.first + last) >> 1;
    this.lostAxes = 0;
    for (let axis = 0; axis < 3; axis++) {
      if (gyro.axes[axis].missing > 0 || !gyro.isLive(axis)) this.lostAxes |= 1 << axis;
    }
    if (this.lostAxes) this.#lastLossS = this.endS;
  }

  /** The epoch ends early in a fast turn, and before a sample that a working gyro axis lacks. */
  #lastSample({ timeS, axes }: VectorSeries, { endSample }: Segment, lengthS: number): number {
    const first = this.gyro.end;
    const end = Math.min(endSample, first + K.mostEpochSamples);
    const untilS = this.endS + lengthS;
    const gyroX = axes[0];
    const gyroY = axes[1];
    const gyroZ = axes[2];
    let turnRad = 0;
    for (let i = first; ; i++) {
      const stepS = timeS[i] - timeS[i - 1];
      const rate = Math.abs(gyroX[i]) + Math.abs(gyroY[i]) + Math.abs(gyroZ[i]);
      if (rate < LARGEST_RATE_RAD_S) turnRad += rate * stepS;
      else if (!this.lostAxes) return Math.max(i - 1, first);
      if (i + 1 === end || timeS[i] + stepS / 2 >= untilS || turnRad > K.mostEpochTurnRad) return i;
    }
  }
}
