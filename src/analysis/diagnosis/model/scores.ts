/**
 * The generalised likelihood ratio test of Willsky and Jones (1976), on the smoother's own backward pass. With its
 * gradient `λ` and information `Λ`, a jump `θ` of the states at an epoch has the log-likelihood ratio `θᵀλ − ½ θᵀΛθ`.
 */
import { CHANNEL } from '../../../estimation/robust/aiding/source.ts';
import type { Filter } from '../../../estimation/robust/filter.ts';
import type { Measurement } from '../../../estimation/robust/kalman.ts';
import { STATE_COUNT } from '../../../estimation/robust/model/states.ts';
import { Adjoint } from '../../../estimation/robust/smoothing/adjoint.ts';
import { Tape } from '../../../estimation/robust/smoothing/tape.ts';
import type { Interval } from '../../../math/series.ts';

/** The filter has no states for the scale of these two sensors, so they follow its own as parameters. */
export const ACCEL_SCALE = STATE_COUNT + CHANNEL.accel;
export const MAG_SCALE = STATE_COUNT + CHANNEL.mag;

/** Records all that a filter does from now on. */
export class Scores extends Tape {
  readonly #filter: Filter;

  constructor(filter: Filter) {
    super();
    this.#filter = filter;
    filter.observer = this;
  }

  override updated(
    channel: number,
    measurement: Measurement,
    crossCovariance: Float64Array,
    innovation: number,
    variance: number,
  ): void {
    const { jacobian } = measurement;
    const { count } = jacobian;
    if (channel < CHANNEL.gnss) {
      const { epoch, setup } = this.#filter;
      const reading =
        channel < CHANNEL.mag
          ? epoch.accel.axes[channel - CHANNEL.accel].mean
          : epoch.mag.axes[channel - CHANNEL.mag].mean / setup.fieldStrength;
      // A wrong scale adds a share of the true value. The reading itself would correlate with its own innovation.
      jacobian.add(STATE_COUNT + channel, reading - innovation);
    }
    super.updated(channel, measurement, crossCovariance, innovation, variance);
    jacobian.count = count;
  }

  /** Visits the epochs that start in an interval, last first. What came after the interval does not count. */
  goBack({ startS, endS }: Interval, visit: (startS: number, adjoint: Adjoint) => void): void {
    const { timeS } = this.#filter.setup.sensors.gyro;
    const adjoint = new Adjoint(CHANNEL.gnss);
    for (let record = this.last; record && timeS[record.firstSample - 1] >= startS; record = record.previous) {
      if (timeS[record.firstSample - 1] >= endS) continue;
      adjoint.undo(record);
      visit(timeS[record.firstSample - 1], adjoint);
    }
  }
}
