import { indexAtOrAfter, type VectorSeries } from '../../math/series.ts';
import { clamp } from '../../math/statistics.ts';
import type { Core } from './core.ts';
import { CourseFit } from './course-fit.ts';
import { Gate } from './gate.ts';
import { blend, followLevel, square, UNIT_AXES } from './running.ts';
import { GNSS_DELAY, TURN, VELOCITY } from './states.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

/** How many epochs of the velocity's past are kept, to meet a fix that comes late. */
const HISTORY = 32;
const LONGEST_DELAY_S = 0.5;
const WILDEST_M_S = 1000;
/** With no fix for this long, the vehicle's own model holds the velocity again. */
const STALE_S = 1.5;
/** A fix is of no use as a vector until the heading is known this well. */
export const ALIGNED_RAD = 0.4;
const MOST_REPEATS = 5;

/** GNSS velocity: it tells acceleration from tilt, and shows heading whenever the vehicle accelerates. */
export class Gnss {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly course = new CourseFit();
  next = 0;
  fusedS = -Infinity;
  /** The last fix, and how many in a row have been the very same. */
  fixS = -Infinity;
  readonly fix = new Float64Array(3);
  repeats = 0;
  /** The mean square of the innovations that the filter did not expect, horizontal and vertical. */
  readonly excess = new Float64Array(2);
  /** At the end of each recent epoch: its time, and the sum of all that the accelerometer has added to the velocity. */
  readonly history = new Float64Array(4 * HISTORY);
  epochs = 0;

  readonly #series: VectorSeries;
  readonly #core: Core;
  readonly #tuning: Tuning;
  /** When the fix was taken: that sum, and the acceleration. */
  readonly #gained = new Float64Array(3);
  readonly #acceleration = new Float64Array(3);

  constructor(series: VectorSeries, core: Core, tuning: Tuning) {
    this.#series = series;
    this.#core = core;
    this.#tuning = tuning;
  }

  restart(): void {
    const { kalman, trail, gnssAcceleration } = this.#core;
    kalman.restart(GNSS_DELAY, this.#tuning.gnssDelay, square(0.08));
    this.next = indexAtOrAfter(this.#series.timeS, trail.endS);
    this.fusedS = this.fixS = -Infinity;
    this.history.fill(0);
    this.history[0] = trail.endS;
    this.epochs = 1;
    this.excess.fill(0);
    this.course.restart();
    gnssAcceleration.fill(0);
  }

  fuse(): void {
    const core = this.#core;
    const { timeS, axes } = this.#series;
    const { endS } = core.trail;
    this.#remember();
    let latest = -1;
    for (; this.next < timeS.length && timeS[this.next] <= endS; this.next++) {
      if (Math.abs(axes[0][this.next]) + Math.abs(axes[1][this.next]) < WILDEST_M_S) latest = this.next;
    }
    for (let i = 0; i < 3; i++) this.gates[i].innovation = NaN;
    if (latest >= 0) this.#takeFix(latest);
    core.hasGnss = endS - this.fusedS < STALE_S;
    core.isTiltVouchedFor =
      core.hasGnss && this.excess[0] < 1 && core.believedAccelAxes >= (core.isFieldProven ? 3 : 2);
    if (!core.hasGnss) core.gnssAcceleration.fill(0);
  }

  #takeFix(sample: number): void {
    const { kalman, gnssAcceleration, trail, agitation } = this.#core;
    const { timeS, axes } = this.#series;
    const stepS = timeS[sample] - this.fixS;
    const isSame = axes[0][sample] === this.fix[0] && axes[1][sample] === this.fix[1];
    for (let i = 0; i < 3; i++) {
      const change = axes[i][sample] - this.fix[i];
      const acceleration = stepS < STALE_S && Math.abs(change) < WILDEST_M_S ? change / stepS : 0;
      gnssAcceleration[i] += (acceleration - gnssAcceleration[i]) * blend(Math.min(stepS, STALE_S), 0.1);
      this.fix[i] = axes[i][sample];
    }
    this.fixS = timeS[sample];
    this.repeats = isSame ? this.repeats + 1 : 0;
    // A receiver at rest may repeat itself; one that does so while the body is thrown about is stuck.
    const isFrozen = this.repeats > MOST_REPEATS && (agitation > 0.05 || this.gates[0].isFrozen);
    for (let i = 0; i < 3; i++) this.gates[i].isFrozen = isFrozen;
    if (isFrozen) return;

    kalman.state[GNSS_DELAY] = clamp(kalman.state[GNSS_DELAY], 0, LONGEST_DELAY_S);
    this.#recall(this.fixS - kalman.state[GNSS_DELAY]);
    const isTiltKnown = kalman.variance(TURN) + kalman.variance(TURN + 1) < square(0.15) && this.#core.gyroDoubt < 0.5;
    if (isTiltKnown && this.#core.believedAccelAxes === 3) this.course.add(this.fix, this.#gained, stepS);
    else this.course.interrupt();
    if (kalman.variance(TURN + 2) > square(ALIGNED_RAD)) return;
    const isFirst = trail.endS - this.fusedS > STALE_S;
    this.fusedS = trail.endS;
    for (let i = 0; i < 3; i++)
      if (Math.abs(this.fix[i]) < WILDEST_M_S) this.#fuseAxis(i, Math.min(stepS, STALE_S), isFirst);
  }

  #fuseAxis(i: number, stepS: number, isFirst: boolean): void {
    const { kalman } = this.#core;
    const gate = this.gates[i];
    const gainedNow = this.history[4 * ((this.epochs - 1) % HISTORY) + 1 + i];
    const residual = this.fix[i] - (kalman.state[VELOCITY + i] - gainedNow + this.#gained[i]);
    if (isFirst) kalman.addVariance(VELOCITY + i, 100 + 100 * square(residual));
    const next = (i + 1) % 3;
    const last = (i + 2) % 3;
    kalman.beginRow();
    kalman.slope(VELOCITY + i, 1);
    kalman.slope(TURN + next, isFirst ? this.fix[last] || 0 : kalman.state[VELOCITY + last]);
    kalman.slope(TURN + last, isFirst ? -this.fix[next] || 0 : -kalman.state[VELOCITY + next]);
    kalman.slope(GNSS_DELAY, -this.#acceleration[i]);
    kalman.project();

    // A fix is never refused, which could lock the filter out: the more the fixes surprise it, the less each counts.
    const kind = i === 2 ? 1 : 0;
    const noise = square(this.#tuning.gnssNoise * (1 + kind));
    const unexpected = Math.max(square(residual - kalman.rowShift) - kalman.rowVariance - noise, 0);
    this.excess[kind] = followLevel(this.excess[kind], unexpected, stepS, 0.2, 2);
    this.#core.runaway.note(
      UNIT_AXES,
      3 * i,
      isFirst ? 0 : residual,
      isFirst ? 0 : kalman.rowVariance,
      noise + 0.01 * this.#core.agitation,
      stepS,
    );
    gate.innovation = residual;
    gate.sigma = Math.sqrt(kalman.rowVariance + noise);
    kalman.update(residual, (noise + X.gnssAdapt * this.excess[kind]) * Math.max(0.2 / stepS, 1));
    kalman.addVariance(VELOCITY + i, X.gnssV * this.excess[kind] * stepS);
  }

  #remember(): void {
    const { trail, velocityChange } = this.#core;
    const { history } = this;
    const from = 4 * ((this.epochs - 1) % HISTORY);
    const to = 4 * (this.epochs++ % HISTORY);
    history[to] = trail.endS;
    for (let i = 1; i < 4; i++) history[to + i] = history[from + i] + velocityChange[i - 1];
  }

  #recall(atS: number): void {
    const { history } = this;
    const oldest = Math.max(this.epochs - HISTORY, 0);
    let epoch = this.epochs - 2;
    while (epoch > oldest && history[4 * (epoch % HISTORY)] > atS) epoch--;
    const from = 4 * (epoch % HISTORY);
    const to = 4 * ((epoch + 1) % HISTORY);
    for (let i = 0; i < 3; i++) {
      this.#acceleration[i] = (history[to + 1 + i] - history[from + 1 + i]) / (history[to] - history[from]);
      this.#gained[i] = history[from + 1 + i] + this.#acceleration[i] * (atS - history[from]);
    }
  }
}
