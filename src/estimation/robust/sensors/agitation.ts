import { blend, followLevel } from '../core/running.ts';

/** Vibration is quicker than the first, and an error of tilt slower than the second. Between them lies motion. */
const VIBRATION_S = 0.08;
const SLOW_S = 0.5;

/** How roughly the body is being moved: the level from which the filter's noises follow the log. */
export class Agitation {
  /** The mean square acceleration along an axis, m²/s⁴. */
  level = 0;
  readonly smooth = new Float64Array(3);
  readonly slow = new Float64Array(3);

  /** Takes the change of velocity that so many of the accelerometer's axes saw. */
  follow(velocityChange: Float64Array, axisCount: number, stepS: number): void {
    const { smooth, slow } = this;
    let power = 0;
    for (let i = 0; i < 3; i++) {
      smooth[i] += (velocityChange[i] / stepS - smooth[i]) * Math.min(stepS / VIBRATION_S, 1);
      const quick = smooth[i] - slow[i];
      slow[i] += quick * blend(stepS, SLOW_S);
      power += quick * quick;
    }
    this.level = followLevel(this.level, power / axisCount, stepS, 0.2, 2);
  }
}
