/** Clock offsets worth a closer look. How far a body turned is the same in every frame, so that is what is correlated. */
import FFT from 'fft.js';
import { quantile } from '../../math/statistics.ts';
import { norm } from '../../math/vector.ts';
import { HOP_S, type Turns } from './turns.ts';

export const LEAST_OVERLAP_S = 3;
/** Of the shorter recording. */
const LEAST_OVERLAP_SHARE = 0.2;
const CANDIDATES = 5;
/** Peaks closer than this are one. */
const APART_S = 0.5;

/** What to add to the outside clock to get the log's, the likeliest first. */
export function likelyOffsetsS(log: Turns, outside: Turns): number[] {
  const size = 2 ** Math.ceil(Math.log2(log.vectors.length + outside.vectors.length + 2));
  const fft = new FFT(size);
  const [a, b] = [log, outside].map((turns) => spectraOf(turns, fft));
  // Pearson's correlation at every lag, over the spans that both have there.
  const [count, sumA, sumB, sumAA, sumBB, sumAB] = [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 0],
    [0, 2],
    [1, 1],
  ].map(([i, j]) => correlate(a[i], b[j], fft));
  const fullest = count.reduce((most, each) => Math.max(most, each));
  const least = Math.max(LEAST_OVERLAP_S / HOP_S, LEAST_OVERLAP_SHARE * fullest);
  const scores = count.map((n, lag) => {
    const spread = (n * sumAA[lag] - sumA[lag] ** 2) * (n * sumBB[lag] - sumB[lag] ** 2);
    if (n < least || !(spread > 1e-12 * n ** 4)) return 0;
    // A short overlap correlates by chance more easily.
    return ((n * sumAB[lag] - sumA[lag] * sumB[lag]) / Math.sqrt(spread)) * (n / fullest) ** 0.15;
  });

  const offsetsS: number[] = [];
  while (offsetsS.length < CANDIDATES) {
    const peak = scores.reduce((best, score, lag) => (score > scores[best] ? lag : best), 0);
    if (!(scores[peak] > 0)) break;
    offsetsS.push(log.startS - outside.startS + HOP_S * (peak < log.vectors.length ? peak : peak - size));
    for (let i = -APART_S / HOP_S; i <= APART_S / HOP_S; i++) scores[(peak + i + size) % size] = 0;
  }
  return offsetsS;
}

/** Of where there is a turn, of its size, and of that squared. The root keeps a glitch or a crash from ruling. */
function spectraOf({ vectors }: Turns, fft: FFT): Float64Array[] {
  const sizes = Float64Array.from(vectors, (turn) => (turn ? Math.sqrt(norm(turn)) : NaN));
  const ceiling = quantile(sizes, 0.99);
  return [0, 1, 2].map((power) => {
    const [signal, spectrum] = [new Float64Array(fft.size), new Float64Array(2 * fft.size)];
    signal.set(sizes.map((size) => (Number.isNaN(size) ? 0 : Math.min(size, ceiling) ** power)));
    fft.realTransform(spectrum, signal);
    fft.completeSpectrum(spectrum);
    return spectrum;
  });
}

function correlate(a: Float64Array, b: Float64Array, fft: FFT): Float64Array {
  const [product, result] = [new Float64Array(a.length), new Float64Array(a.length)];
  for (let i = 0; i < a.length; i += 2) {
    product[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
    product[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
  }
  fft.inverseTransform(result, product);
  return new Float64Array(fft.size).map((_, i) => result[2 * i]);
}
