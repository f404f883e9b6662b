/** The paper's Table I: the variance of one sample in (rad/s)², in (m/s²)², and for a field of unit length. */
export const PRINTED_VARIANCES = { gyro: 0.001, accel: 0.001, mag: 0.01 } as const;
