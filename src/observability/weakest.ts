import { eigensystem3 } from '../math/symmetric-eigen.ts';
import { scaled, type Vector3 } from '../math/vector.ts';
import type { ObservabilityWindow } from './result.ts';

/** The least eigenvalue of whole gravity and field is `1 − sin(dip)`, which stays above this up to a dip of 82°. */
export const OBSERVABLE_FROM = 0.01;
/** One axis gives this much while it is 2° from seeing nothing, which is about how well it is mounted. */
export const WEAK_FROM = 0.001;

/** The vertical part of an axis within 25° of vertical, and of one within 25° of level. */
const MOSTLY_VERTICAL = 0.9;
const MOSTLY_LEVEL = 0.42;
const BEARINGS = ['north', 'north-east', 'east', 'south-east'];

export type Weakest = Pick<ObservabilityWindow, 'rotation' | 'weakestAxis' | 'weakestAxisName' | 'grade'>;

/** What a rotation Gramian says. */
export function weakestOf(gramian: Float64Array): Weakest {
  const { values, vectors } = eigensystem3(gramian);
  const rotation = values.map(withoutRounding);
  // An axis has no sense, so give it the one in which its largest part is positive.
  const largest = vectors[0].reduce((most, part) => (Math.abs(part) > Math.abs(most) ? part : most));
  const weakestAxis = scaled(vectors[0], Math.sign(largest));
  return {
    rotation,
    weakestAxis,
    weakestAxisName: nameOfWeakness(rotation, vectors),
    grade: rotation[0] >= OBSERVABLE_FROM ? 'observable' : rotation[0] >= WEAK_FROM ? 'weak' : 'unobservable',
  };
}

/** A Gramian has no negative eigenvalue, and one that is zero should read as zero. */
export function withoutRounding(eigenvalue: number): number {
  return eigenvalue > 1e-9 ? eigenvalue : 0;
}

/** Where two rotations are both unseen, any axis in their plane is as weak as another, so the plane is named. */
function nameOfWeakness(
  [, middle, most]: readonly number[],
  [weakest, , [north, east, down]]: readonly Vector3[],
): string {
  if (most < WEAK_FROM) return 'every rotation';
  if (middle >= OBSERVABLE_FROM) return nameOf(weakest);
  return Math.abs(down) >= MOSTLY_VERTICAL ? 'tilt' : `heading with ${nameOf([-east, north, 0])}`;
}

function nameOf([north, east, down]: Vector3): string {
  if (Math.abs(down) >= MOSTLY_VERTICAL) return 'heading';
  const tilt = `tilt about ${BEARINGS[(Math.round(Math.atan2(east, north) / (Math.PI / 4)) + 4) % 4]}`;
  return Math.abs(down) <= MOSTLY_LEVEL ? tilt : `heading with ${tilt}`;
}

/** The name that is given most often. */
export function commonestName(windows: readonly Pick<Weakest, 'weakestAxisName'>[]): string {
  const counts = new Map<string, number>();
  for (const { weakestAxisName: name } of windows) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most), ['', 0])[0];
}
