import { lengthOf, type Interval } from '../../math/series.ts';
import type { Envelope } from './envelope.ts';

interface Drawn {
  readonly points: Envelope;
}

const SECTOR_DEG = 10;
const SECTORS = 360 / SECTOR_DEG;
/** A break at the wrap that is shorter than this, or than a few pixels, is no gap. */
const LONGEST_WRAP_S = 0.5;
const WRAPS_ACROSS = 200;

const sectorOf = (angleDeg: number): number => Math.min(Math.floor((angleDeg + 180) / SECTOR_DEG), SECTORS - 1);

/** The middle of the widest arc that no curve enters. Null if there is none, or if the curves keep off ±180°. */
function bestSeamDeg(curves: readonly Drawn[]): number | null {
  const entered = Array<string>(SECTORS).fill('.');
  for (const { values } of curves.map((curve) => curve.points)) {
    values.forEach((angleDeg, i) => {
      if (Number.isNaN(angleDeg)) return;
      const [here, before] = [angleDeg, Number.isFinite(values[i - 1]) ? values[i - 1] : angleDeg].map(sectorOf);
      entered.fill('#', Math.min(here, before), Math.max(here, before) + 1);
    });
  }
  if (entered[0] === '.' || entered[SECTORS - 1] === '.') return null;
  const [widest] = [...entered.join('').matchAll(/\.{3,}/g)].sort((a, b) => b[0].length - a[0].length);
  return widest ? (widest.index + widest[0].length / 2) * SECTOR_DEG - 180 : null;
}

function cutAt({ timeS, values }: Envelope, seamDeg: number, longestWrapS: number): Envelope {
  const turned = values.map((angleDeg) => (angleDeg < seamDeg ? angleDeg + 360 : angleDeg));
  for (let i = 1; i < values.length - 1; i++) {
    const wrapsHere = Number.isNaN(values[i]) && Math.abs(values[i + 1] - values[i - 1]) > 180;
    if (wrapsHere && timeS[i + 1] - timeS[i - 1] <= longestWrapS) turned[i] = (turned[i - 1] + turned[i + 1]) / 2;
  }
  return { timeS, values: turned };
}

/**
 * Cuts the circle where the angles never go, instead of at ±180°. The yaw of a flight to the south is then one line
 * that runs past 180°, and not pieces at the top and the bottom of the chart.
 */
export function joinedAtSeam<Line extends Drawn>(curves: readonly Line[], range: Interval): readonly Line[] {
  const seamDeg = bestSeamDeg(curves);
  if (seamDeg === null) return curves;
  const longestWrapS = Math.max(LONGEST_WRAP_S, lengthOf(range) / WRAPS_ACROSS);
  return curves.map((curve) => ({ ...curve, points: cutAt(curve.points, seamDeg, longestWrapS) }));
}

/** What a tick is called on a scale that runs past 180°. */
export function wrappedTickDeg(tickDeg: number): number {
  return tickDeg > 180 ? tickDeg - 360 : tickDeg;
}
