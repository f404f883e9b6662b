import type { Track } from '../../src/analysis/track.ts';
import { longestStepS } from '../../src/math/series.ts';
import { roundStep } from '../../src/math/ticks.ts';

export interface TrackLayout {
  /** Pixels, north up. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly scaleBar: { readonly lengthM: number; readonly lengthPx: number };
}

/** So that the wander of a receiver at rest is not blown up into a flight. */
const LEAST_EXTENT_M = 5;
const MARGIN_PX = { x: 18, y: 34 };
const SHORTEST_BAR_PX = 28;

export function layOutTrack({ northM, eastM }: Track, width: number, height: number): TrackLayout {
  const [east, north] = [eastM, northM].map((values) => {
    const [min, max] = [Math.min(...values), Math.max(...values)];
    return { middleM: (min + max) / 2, extentM: Math.max(max - min, LEAST_EXTENT_M) };
  });
  const pixelsAMetre = Math.min((width - 2 * MARGIN_PX.x) / east.extentM, (height - 2 * MARGIN_PX.y) / north.extentM);
  const lengthM = roundStep(SHORTEST_BAR_PX / pixelsAMetre);
  return {
    x: eastM.map((metres) => width / 2 + (metres - east.middleM) * pixelsAMetre),
    y: northM.map((metres) => height / 2 - (metres - north.middleM) * pixelsAMetre),
    scaleBar: { lengthM, lengthPx: lengthM * pixelsAMetre },
  };
}

/** An SVG path for each shade, holding the steps of the track that have it. Gaps in time stay gaps. */
export function pathsByShade(
  { timeS }: Track,
  { x, y }: TrackLayout,
  shadeAt: (timeS: number) => number,
): Map<number, string> {
  const paths = new Map<number, string>();
  const gapS = Math.max(longestStepS(timeS), 2);
  const point = (index: number): string => `${x[index].toFixed(1)} ${y[index].toFixed(1)}`;
  for (let i = 1; i < timeS.length; i++) {
    if (timeS[i] - timeS[i - 1] > gapS) continue;
    const shade = shadeAt(timeS[i]);
    paths.set(shade, `${paths.get(shade) ?? ''}M${point(i - 1)}L${point(i)}`);
  }
  return new Map([...paths].sort(([a], [b]) => a - b));
}

export function nearestPoint({ x, y }: TrackLayout, atX: number, atY: number): number {
  const distance = (index: number): number => Math.hypot(x[index] - atX, y[index] - atY);
  return x.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0);
}
