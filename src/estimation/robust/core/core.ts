import type { VectorSeries } from '../../../math/series.ts';
import { Alignment } from './alignment.ts';
import { CompassRecord } from './compass-record.ts';
import { Evidence } from './evidence.ts';
import { Kalman, type Recorder } from './kalman.ts';
import { Runaway } from './runaway.ts';
import { Trail } from './trail.ts';
import { TRANSITION_SIZE } from './transition.ts';

/** What the parts of the filter share. The fields below each heading are written by that part alone. */
export class Core {
  readonly kalman: Kalman;
  readonly trail: Trail;
  readonly runaway: Runaway;
  readonly alignment = new Alignment();
  readonly evidence = new Evidence();
  /** Of the epoch that is being closed. Its first nine numbers are the body's axes in the world. */
  readonly transition = new Float64Array(TRANSITION_SIZE);

  // The gyroscope.
  durationS = 0;
  /** The square of the rate of turn, rad²/s². */
  rateSquared = 0;
  /** How far the gyro is in doubt, from 0 to 1. The more it is, the more closely the other sensors are followed. */
  gyroDoubt = 0;

  // The accelerometer.
  /** What it added to the velocity in this epoch, m/s. */
  readonly velocityChange = new Float64Array(3);
  /** The mean specific force along the body's axes, less its bias; NaN on an axis that is not believed. */
  readonly specificForce = new Float64Array(3);
  believedAccelAxes = 0;
  /** The mean square of the acceleration along an axis, m²/s⁴. */
  agitation = 0;

  // The magnetometer.
  readonly compass = new CompassRecord();

  // GNSS.
  /** Whether it is holding the velocity, and the acceleration that it shows (nil without it). */
  hasGnss = false;
  readonly gnssAcceleration = new Float64Array(3);
  /** The square of how far that acceleration may be off for a wrong heading, until the course has confirmed it. */
  misturned = 0;
  /** Whether its fixes agree with the accelerometer, so that the tilt cannot be far off. */
  isTiltVouchedFor = false;

  constructor(gyro: VectorSeries, recorder: Recorder | null) {
    this.kalman = new Kalman(recorder);
    this.trail = new Trail(gyro);
    this.runaway = new Runaway(this.kalman);
  }
}
