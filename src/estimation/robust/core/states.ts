/** Where each quantity starts in the filter's state. Those of three parts run north, east, down or x, y, z. */

/** The small turn about the world's axes that takes the estimate to the truth, rad. */
export const TURN = 0;
/** In the world, m/s. Its error is taken after `TURN`, so that nothing in the body frame can seem to show heading. */
export const VELOCITY = 3;
/** rad/s. On an axis that is lost it carries the unknown rate instead. */
export const GYRO_BIAS = 6;
/** 3×3, row by row: the gyro's errors of scale and alignment. */
export const GYRO_GAIN = 9;
/** m/s². */
export const ACCEL_BIAS = 18;
/** A field that turns with the body, as a share of the Earth's. */
export const HARD_IRON = 21;
/** How the field here departs from the Earth's, in the world, as a share of it. */
export const LOCAL_FIELD = 24;
/** How long after the gyro the magnetometer reports, s. */
export const MAG_DELAY = 27;
/** North and east, m/s. */
export const WIND = 28;
/** How long after the gyro the receiver reports, s. */
export const GNSS_DELAY = 30;
/** The airspeed about which an aeroplane flies, m/s. */
export const CRUISE = 31;

export const STATE_COUNT = 32;
/** How many states, from the first, change with others from one epoch to the next. */
export const MOVING_STATES = GYRO_BIAS;
