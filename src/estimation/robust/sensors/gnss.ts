import { indexAtOrAfter, type VectorSeries } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import type { Core } from '../core/core.ts';
import { Gate } from '../core/gate.ts';
import { beyond, blend, followLevel, square, UNIT_AXES } from '../core/running.ts';
import { GNSS_DELAY, TURN, VELOCITY } from '../core/states.ts';
import type { Tuning } from '../tuning.ts';
import { CourseFit } from './course-fit.ts';
import { VelocityHistory } from './velocity-history.ts';

/** A fix is of no use as a vector until the heading is known this well. */
export const ALIGNED_RAD = 0.4;
/** The course shows the heading only while the tilt is known this well. */
const LEVEL_RAD = 0.15;
const DELAY_S = { sigma: 0.08, most: 0.5 };
const WILDEST_M_S = 1000;
/** With no fix for this long, the vehicle's own model holds the velocity again. */
const STALE_S = 1.5;
/** Fixes that are closer than this share their error. */
const LASTING_S = 0.2;
/** A receiver at rest may repeat itself; one that does so this often, while the body is this agitated, is stuck. */
const STUCK = { repeats: 5, agitation: 0.05 };
/** The share of a lasting surprise that is put down to the velocity, a second. */
const VELOCITY_BLAME = 0.1;
const VOUCHING_M_S = 1;

/** GNSS velocity: it tells acceleration from tilt, and shows heading whenever the vehicle accelerates. */
export class Gnss {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly course = new CourseFit();
  readonly history = new VelocityHistory();
  next = 0;
  fusedS = -Infinity;
  /** The last fix, and how many in a row have been the very same. */
  fixS = -Infinity;
  readonly fix = new Float64Array(3);
  repeats = 0;
  isHeadingConfirmed = false;
  /** The mean square of the innovations that the filter did not expect, horizontal and vertical. */
  readonly excess = new Float64Array(2);

  readonly #series: VectorSeries;
  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #velocity = new Float64Array(3);

  constructor(series: VectorSeries, core: Core, tuning: Tuning) {
    this.#series = series;
    this.#core = core;
    this.#tuning = tuning;
  }

  /** Whether the course speaks against a heading that it has never confirmed. */
  get isDisputing(): boolean {
    return !this.isHeadingConfirmed && this.course.isAtOdds && this.#core.trail.endS - this.course.lastS < STALE_S;
  }

  restart(): void {
    const { kalman, trail, gnssAcceleration } = this.#core;
    kalman.restart(GNSS_DELAY, this.#tuning.gnssDelay, square(DELAY_S.sigma));
    this.next = indexAtOrAfter(this.#series.timeS, trail.endS);
    this.fusedS = this.fixS = -Infinity;
    this.history.restart(trail.endS);
    this.excess.fill(0);
    this.course.restart();
    this.isHeadingConfirmed = false;
    gnssAcceleration.fill(0);
  }

  fuse(): void {
    const core = this.#core;
    const { timeS, axes } = this.#series;
    const { endS } = core.trail;
    this.history.add(endS, core.velocityChange);
    let latest = -1;
    for (; this.next < timeS.length && timeS[this.next] <= endS; this.next++) {
      if (Math.abs(axes[0][this.next]) + Math.abs(axes[1][this.next]) < WILDEST_M_S) latest = this.next;
    }
    for (let i = 0; i < 3; i++) this.gates[i].innovation = NaN;
    if (latest >= 0) {
      const stepS = timeS[latest] - this.fixS;
      this.#read(latest, stepS);
      if (!this.gates[0].isFrozen) this.#fuseFix(stepS);
    }

    core.hasGnss = endS - this.fusedS < STALE_S;
    if (!core.hasGnss) core.gnssAcceleration.fill(0);
    this.#doubtHeading();
    // An axis that was dropped may be the tilt's fault; but only a good compass could show it.
    const hasAxes = core.believedAccelAxes >= (core.compass.isProven ? 3 : 2);
    core.isTiltVouchedFor = core.hasGnss && hasAxes && this.excess[0] < square(VOUCHING_M_S);
  }

  /** A compass can be mounted wrong. That must not get the accelerometer blamed before the course can show it. */
  #doubtHeading(): void {
    const core = this.#core;
    const { course } = this;
    this.isHeadingConfirmed ||= course.isCompelling && Math.abs(course.headingErrorRad) < ALIGNED_RAD;
    const level = square(core.gnssAcceleration[0]) + square(core.gnssAcceleration[1]);
    core.misturned = followLevel(core.misturned, this.isHeadingConfirmed ? 0 : 4 * level, core.durationS, 0.2, 2);
  }

  #read(sample: number, stepS: number): void {
    const { gnssAcceleration, agitation } = this.#core;
    const { timeS, axes } = this.#series;
    const { fix, gates } = this;
    this.repeats = axes[0][sample] === fix[0] && axes[1][sample] === fix[1] ? this.repeats + 1 : 0;
    this.fixS = timeS[sample];
    for (let i = 0; i < 3; i++) {
      const change = axes[i][sample] - fix[i];
      const acceleration = stepS > 0 && stepS < STALE_S && Math.abs(change) < WILDEST_M_S ? change / stepS : 0;
      gnssAcceleration[i] += (acceleration - gnssAcceleration[i]) * blend(Math.min(stepS, STALE_S), 0.1);
      fix[i] = axes[i][sample];
      gates[i].isFrozen = this.repeats > STUCK.repeats && (agitation > STUCK.agitation || gates[i].isFrozen);
    }
  }

  #fuseFix(stepS: number): void {
    const { kalman, trail, gyroDoubt, believedAccelAxes } = this.#core;
    const { fix, history } = this;
    const { state } = kalman;
    state[GNSS_DELAY] = clamp(state[GNSS_DELAY], 0, DELAY_S.most);
    history.recall(this.fixS - state[GNSS_DELAY]);
    const isLevel = kalman.tiltVariance < square(LEVEL_RAD) && gyroDoubt < 0.5;
    if (isLevel && believedAccelAxes === 3) this.course.add(fix, history.sum, trail.endS, stepS);
    else this.course.interrupt();
    // Under a wrong heading the fixes would bend the tilt, which the course needs in order to put the heading right.
    if (kalman.headingVariance > square(ALIGNED_RAD) || this.isDisputing) return;

    // The first fix sets the velocity: what was believed without one must not turn the attitude.
    const isFirst = trail.endS - this.fusedS > STALE_S;
    this.fusedS = trail.endS;
    for (let i = 0; i < 3; i++) {
      this.#velocity[i] = isFirst && Math.abs(fix[i]) < WILDEST_M_S ? fix[i] : state[VELOCITY + i];
    }
    for (let i = 0; i < 3; i++) {
      if (!(Math.abs(fix[i]) < WILDEST_M_S)) continue;
      const residual = fix[i] - (state[VELOCITY + i] - history.since[i]);
      if (isFirst) kalman.addVariance(VELOCITY + i, 100 * (1 + square(residual)));
      this.#fuseAxis(i, residual, Math.min(stepS, STALE_S), isFirst);
    }
  }

  /** A fix is never refused, which could lock the filter out: the more the fixes surprise it, the less each counts. */
  #fuseAxis(i: number, residual: number, stepS: number, isFirst: boolean): void {
    const { kalman, runaway, agitation, misturned } = this.#core;
    const { excess } = this;
    const next = (i + 1) % 3;
    const last = (i + 2) % 3;
    kalman.beginRow();
    kalman.slope(VELOCITY + i, 1);
    kalman.slope(TURN + next, this.#velocity[last]);
    kalman.slope(TURN + last, -this.#velocity[next]);
    kalman.slope(GNSS_DELAY, -this.history.acceleration[i]);
    kalman.project();

    const kind = i === 2 ? 1 : 0;
    const noise = square(this.#tuning.gnssNoise * (1 + kind));
    const unexpected = beyond(square(residual - kalman.rowShift), kalman.rowVariance + noise);
    excess[kind] = followLevel(excess[kind], unexpected, stepS, 0.2, 2);
    if (!isFirst)
      runaway.note(UNIT_AXES, 3 * i, residual, noise + square(DELAY_S.sigma) * agitation + misturned, stepS);
    this.gates[i].innovation = residual;
    this.gates[i].sigma = Math.sqrt(kalman.rowVariance + noise);
    kalman.update(residual, (noise + excess[kind]) * Math.max(LASTING_S / stepS, 1));
    kalman.addVariance(VELOCITY + i, VELOCITY_BLAME * excess[kind] * stepS);
  }
}
