/**
 * A polyline of at most a few points a pixel, which keeps every pixel's minimum and maximum, and reaches one sample
 * past each end of the range. A NaN value breaks the line: at a gap, or where an angle wraps.
 */
export interface Envelope {
  readonly timeS: Float64Array;
  readonly values: Float32Array;
}
