import FFT from 'fft.js';
import { indexAtOrAfter, type Interval } from '../math/series.ts';
import type { Curve, Values } from './curves/curve.ts';

const FEWEST_POINTS = 32;
const MOST_POINTS = 2048;
const MOST_PIECES = 400;

export interface Spectrum {
  readonly sampleRateHz: number;
  readonly frequencyHz: Float32Array;
  /** The amplitude spectral density, in the curve's unit over √Hz. */
  readonly density: Float32Array;
}

/** Welch's method, on pieces that hold no gap. Null where the range has too few samples. */
export function spectrumOf(curve: Curve, { startS, endS }: Interval): Spectrum | null {
  const [first, end] = [indexAtOrAfter(curve.timeS, startS), indexAtOrAfter(curve.timeS, endS)];
  if (end - first < FEWEST_POINTS) return null;
  const points = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, 2 ** Math.floor(Math.log2((end - first) / 4))));
  const hop = Math.max(points / 2, Math.ceil((end - first) / MOST_PIECES));
  const taper = Float64Array.from({ length: points }, (_, i) => Math.sin((Math.PI * i) / points) ** 2);
  const fft = new FFT(points);
  const power = new Float64Array(points / 2 + 1);

  let [pieces, spanS] = [0, 0];
  for (let at = first; at + points <= end; at += hop) {
    if (curve.breaks[indexAtOrAfter(curve.breaks, at + 1)] < at + points) continue;
    addPower(power, fft, curve.values.subarray(at, at + points), taper);
    spanS += curve.timeS[at + points - 1] - curve.timeS[at];
    pieces++;
  }
  if (spanS === 0) return null;

  const sampleRateHz = (pieces * (points - 1)) / spanS;
  const scale = 2 / (pieces * sampleRateHz * taper.reduce((sum, weight) => sum + weight * weight, 0));
  const density = Float32Array.from(power.subarray(1), (value) => Math.sqrt(value * scale));
  const frequencyHz = density.map((_, bin) => ((bin + 1) * sampleRateHz) / points);
  return { sampleRateHz, frequencyHz, density };
}

function addPower(power: Float64Array, fft: FFT, piece: Values, taper: Float64Array): void {
  let sum = 0;
  for (const value of piece) sum += value;
  const tapered = taper.map((weight, i) => weight * (piece[i] - sum / piece.length));
  const transform = new Float64Array(2 * piece.length);
  fft.realTransform(transform, tapered);
  for (let bin = 0; bin < power.length; bin++) power[bin] += transform[2 * bin] ** 2 + transform[2 * bin + 1] ** 2;
}
