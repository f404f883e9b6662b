/** The weight of a new value in a running mean that remembers `memoryS`. */
export function blend(stepS: number, memoryS: number): number {
  return stepS / (stepS + memoryS);
}

/** One step of a running level that rises within `attackS` and falls within `releaseS`. */
export function followLevel(level: number, value: number, stepS: number, attackS: number, releaseS: number): number {
  return level + (value - level) * blend(stepS, value > level ? attackS : releaseS);
}

/** North, east and down, or x, y and z, a row each. */
export const UNIT_AXES = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

/** How far `value` is above `limit`; 0 if it is not. */
export function beyond(value: number, limit: number): number {
  return value > limit ? value - limit : 0;
}

export function square(value: number): number {
  return value * value;
}

/** The dot product of three numbers of `a` from `aAt` and three of `b` from `bAt`. */
export function dotAt(a: Float64Array, aAt: number, b: Float64Array, bAt: number): number {
  return a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1] + a[aAt + 2] * b[bAt + 2];
}
