import { indexAtOrAfter, type Series } from './series.ts';

/** Along a straight line between samples, and level past either end. */
export function interpolate({ timeS, values }: Series, atS: number): number {
  const after = indexAtOrAfter(timeS, atS);
  if (after === 0 || after === timeS.length) return values[Math.max(after - 1, 0)];
  const share = (atS - timeS[after - 1]) / (timeS[after] - timeS[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}
