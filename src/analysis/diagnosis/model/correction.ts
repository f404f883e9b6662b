/** A fault is tested by undoing it in the samples, and running the filter on them again. */
import { VECTOR_SENSORS, type VectorSensor } from '../../../faults/fault.ts';
import type { Sensors } from '../../../flight/flight.ts';
import { indexAtOrAfter, type Interval } from '../../../math/series.ts';

/** The true value is `gain × reading + offset`. */
export interface Correction {
  readonly gain: number;
  readonly offset: number;
}

export const NO_CORRECTION: Correction = { gain: 1, offset: 0 };
export const UNCORRECTED: readonly Correction[] = [NO_CORRECTION, NO_CORRECTION, NO_CORRECTION];

/** A value that one correction was applied to, with the other in its place. */
export function recorrected(value: number, applied: Correction, { gain, offset }: Correction): number {
  return (gain * (value - applied.offset)) / applied.gain + offset;
}

/** From `startS` on, a sensor needs these corrections, one for each axis. */
export interface Change {
  readonly sensor: VectorSensor;
  readonly startS: number;
  readonly corrections: readonly Correction[];
}

/** The sensors with the accepted changes undone. An axis is copied when it is first changed. */
export class CorrectedSensors {
  readonly sensors: Sensors;
  readonly #logged: Sensors;
  readonly #accepted: Change[] = [];

  constructor(logged: Sensors) {
    const [gyro, accel, mag] = VECTOR_SENSORS.map((sensor) => {
      const series = logged[sensor];
      return series && { timeS: series.timeS, axes: [...series.axes] as const };
    });
    this.#logged = logged;
    this.sensors = { ...logged, gyro: gyro ?? logged.gyro, accel, mag };
  }

  /** The corrections that stand, after every accepted change. */
  latest(sensor: VectorSensor): Change {
    return (
      this.#accepted.findLast((change) => change.sensor === sensor) ?? {
        sensor,
        startS: -Infinity,
        corrections: UNCORRECTED,
      }
    );
  }

  accept(change: Change): void {
    this.#write(change, { startS: change.startS, endS: Infinity }, 0);
    this.#accepted.push(change);
  }

  /** Runs `run` with the change undone up to `endS`. With `rampS`, it is taken to have set in over that time. */
  trying<Result>(change: Change, endS: number, rampS: number, run: () => Result): Result {
    const latest = this.latest(change.sensor);
    const interval = { startS: Math.max(change.startS - rampS / 2, latest.startS), endS };
    this.#write(change, interval, rampS);
    const result = run();
    this.#write(latest, interval, 0);
    return result;
  }

  #write({ sensor, corrections }: Change, { startS, endS }: Interval, rampS: number): void {
    const [logged, corrected] = [this.#logged[sensor], this.sensors[sensor]];
    if (!logged || !corrected) return;
    const { timeS } = logged;
    const [first, end] = [indexAtOrAfter(timeS, startS), indexAtOrAfter(timeS, endS)];
    const axes = corrected.axes as unknown as Float32Array[];
    corrections.forEach(({ gain, offset }, axis) => {
      const readings = logged.axes[axis];
      if (axes[axis] === readings && gain === 1 && offset === 0) return;
      if (axes[axis] === readings) axes[axis] = readings.slice();
      const values = axes[axis];
      for (let i = first; i < end; i++) {
        const left = rampS > 0 ? Math.max(1 - (timeS[i] - startS) / rampS, 0) : 0;
        values[i] = (1 - left) * (gain * readings[i] + offset) + (left && left * values[i]);
      }
    });
  }
}
