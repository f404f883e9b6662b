/** The turn from one attitude to another, in the world, read off their quaternions without forming it. */

/** The cosine of half its angle, or the negative of that. */
export function agreement(to: Float64Array, from: Float64Array): number {
  return to[0] * from[0] + to[1] * from[1] + to[2] * from[2] + to[3] * from[3];
}

export function isFartherThan(angleRad: number, to: Float64Array, from: Float64Array): boolean {
  return Math.abs(agreement(to, from)) < Math.cos(angleRad / 2);
}

/** Its part about the vertical. */
export function headingTurnRad(to: Float64Array, from: Float64Array): number {
  return 2 * Math.atan(verticalPart(to, from) / agreement(to, from)) || 0;
}

/** The tilt that is left. */
export function tiltTurnRad(to: Float64Array, from: Float64Array): number {
  return 2 * Math.acos(Math.min(Math.hypot(agreement(to, from), verticalPart(to, from)), 1));
}

function verticalPart(to: Float64Array, from: Float64Array): number {
  return to[3] * from[0] - to[0] * from[3] + to[2] * from[1] - to[1] * from[2];
}
