/** The rotation from one attitude to another, in the world, as a turn about the vertical and the tilt that is left. */
export interface TiltHeading {
  /** The angle between the two ideas of "down", 0 to π. */
  tiltRad: number;
  /** −π to π, positive clockwise from above. It has no singularity at ±90° of pitch. */
  headingRad: number;
  /** The whole rotation, 0 to π. */
  totalRad: number;
}

/**
 * With `(w, x, y, z) = to ⊗ from*`: `tan(heading/2) = z/w` and `tan²(tilt/2) = (x² + y²)/(w² + z²)`.
 * Neither quaternion needs unit length or a sign, and NaN gives NaN. A hot loop passes `split` to be filled.
 */
export function splitTiltHeading(
  to: ArrayLike<number>,
  from: ArrayLike<number>,
  split: TiltHeading = { tiltRad: NaN, headingRad: NaN, totalRad: NaN },
): TiltHeading {
  const w = to[0] * from[0] + to[1] * from[1] + to[2] * from[2] + to[3] * from[3];
  const x = to[1] * from[0] - to[0] * from[1] - to[2] * from[3] + to[3] * from[2];
  const y = to[2] * from[0] - to[0] * from[2] + to[1] * from[3] - to[3] * from[1];
  const z = to[3] * from[0] - to[0] * from[3] - to[1] * from[2] + to[2] * from[1];
  split.tiltRad = 2 * Math.atan(Math.sqrt((x * x + y * y) / (w * w + z * z)));
  split.headingRad = z === 0 ? 0 : 2 * Math.atan(z / w);
  split.totalRad = 2 * Math.atan(Math.sqrt(x * x + y * y + z * z) / Math.abs(w));
  return split;
}
