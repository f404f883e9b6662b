export interface Spectrum {
  readonly sampleRateHz: number;
  readonly frequencyHz: Float32Array;
  /** The amplitude spectral density, in the curve's unit over √Hz. */
  readonly density: Float32Array;
  readonly peakHz: number;
}
