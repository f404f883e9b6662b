import { Alignment } from './alignment.ts';
import type { VectorSeries } from '../../math/series.ts';
import { Evidence } from './evidence.ts';
import { Kalman } from './kalman.ts';
import { Runaway } from './runaway.ts';
import type { Tape } from './tape.ts';
import { Trail } from './trail.ts';
import { TRANSITION_SIZE } from './transition.ts';

/** What the parts of the filter share. */
export class Core {
  readonly kalman: Kalman;
  readonly trail: Trail;
  readonly alignment = new Alignment();
  readonly evidence = new Evidence();
  /** Of the epoch that is being closed. Its first nine numbers are the body's axes in the world. */
  readonly transition = new Float64Array(TRANSITION_SIZE);
  readonly runaway: Runaway = new Runaway(this);
  durationS = 0;
  /** How far the gyro is in doubt, from 0 to 1. The more it is, the more closely the other sensors are followed. */
  gyroDoubt = 0;
  /** The square of the rate of turn, rad²/s². */
  rateSquared = 0;
  /** What the accelerometer added to the velocity in this epoch, m/s. */
  readonly velocityChange = new Float64Array(3);
  /** The mean square of the quick part of the acceleration along an axis, m²/s⁴. */
  agitation = 0;
  /** The mean specific force along the body's axes, less its bias; NaN on an axis that is not believed. */
  readonly specificForce = new Float64Array(3);
  /** Whether GNSS is holding the velocity, and the acceleration that it shows (nil without it). */
  hasGnss = false;
  /** Whether its fixes and all of the accelerometer agree with the filter, so that the tilt cannot be far off. */
  isTiltVouchedFor = false;
  readonly gnssAcceleration = new Float64Array(3);

  /** Whether the field has lately had the Earth's strength, and GNSS has not shown it to point wrong. */
  isFieldSound = true;
  /** Whether it has, besides, been seen to follow the gyro through turns. Only then may it overrule the gyro. */
  isFieldProven = false;

  get believedAccelAxes(): number {
    const force = this.specificForce;
    return 3 - Number(Number.isNaN(force[0])) - Number(Number.isNaN(force[1])) - Number(Number.isNaN(force[2]));
  }

  constructor(gyro: VectorSeries, tape: Tape | null) {
    this.kalman = new Kalman(tape);
    this.trail = new Trail(gyro);
  }
}
