import { blend, square } from '../core/running.ts';

/** Velocities are compared less their trend over this long, which a wrong tilt would give them. */
const TREND_S = 2;
const MEMORY_S = 20;
/** The least motion, in m²/s² times s, and the least correlation, from which a heading is taken. */
const LEAST_MOTION = 0.5;
const LEAST_CORRELATION = 0.85;
const FAINT_CORRELATION = 0.5;

/** Finds a heading error of any size: the angle between the velocity's changes as GNSS and the accelerometer see them. */
export class CourseFit {
  /** North and east by GNSS, then by the accelerometer: the running mean, and that of what is left. */
  readonly mean = new Float64Array(4);
  readonly trend = new Float64Array(4);
  readonly change = new Float64Array(4);
  /** When it was last added to, and for how long in all. */
  lastS = -Infinity;
  spanS = 0;
  along = 0;
  across = 0;
  gnssPower = 0;
  inertialPower = 0;
  isEmpty = true;

  restart(): void {
    this.spanS = this.along = this.across = this.gnssPower = this.inertialPower = 0;
    this.isEmpty = true;
  }

  interrupt(): void {
    this.isEmpty = true;
  }

  add(gnss: Float64Array, inertial: Float64Array, atS: number, stepS: number): void {
    const { mean, trend, change } = this;
    const isFresh = this.isEmpty || stepS > TREND_S;
    const share = blend(stepS, TREND_S);
    this.isEmpty = false;
    this.lastS = atS;
    for (let i = 0; i < 4; i++) {
      const value = i < 2 ? gnss[i] : inertial[i - 2];
      mean[i] = isFresh ? value : mean[i] + (value - mean[i]) * share;
      trend[i] = isFresh ? 0 : trend[i] + (value - mean[i] - trend[i]) * share;
      change[i] = value - mean[i] - trend[i];
    }
    if (isFresh) return;
    this.spanS += stepS;
    const keep = 1 - blend(stepS, MEMORY_S);
    this.along = keep * this.along + (change[2] * change[0] + change[3] * change[1]) * stepS;
    this.across = keep * this.across + (change[2] * change[1] - change[3] * change[0]) * stepS;
    this.gnssPower = keep * this.gnssPower + (square(change[0]) + square(change[1])) * stepS;
    this.inertialPower = keep * this.inertialPower + (square(change[2]) + square(change[3])) * stepS;
  }

  /** Whether it has seen enough to overrule a heading that was thought to be known. */
  get isCompelling(): boolean {
    return Math.min(this.gnssPower, this.inertialPower) > 6 * LEAST_MOTION && this.spanS > 2 * TREND_S;
  }

  /** Whether what it has seen so far speaks against the heading, however faintly. */
  get isAtOdds(): boolean {
    return this.#isClear(LEAST_MOTION / 5, FAINT_CORRELATION) && this.along < Math.abs(this.across);
  }

  /** The turn about the vertical that the estimate needs; NaN until the motion has shown it. */
  get headingErrorRad(): number {
    return this.#isClear(LEAST_MOTION, LEAST_CORRELATION) ? Math.atan2(this.across, this.along) : NaN;
  }

  #isClear(motion: number, correlation: number): boolean {
    const shared = square(this.along) + square(this.across);
    return shared > square(motion) && shared > square(correlation) * this.gnssPower * this.inertialPower;
  }
}
