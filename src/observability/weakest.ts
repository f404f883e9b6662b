import { eigensystem3 } from '../math/symmetric-eigen.ts';
import { DEGREES_PER_RADIAN, scaled, type Vector3 } from '../math/vector.ts';
import { NO_BOUND_DEG, type Grade, type ModelFigures, type Tally } from './result.ts';

/** The worst accuracy that still earns each grade. A filter that remembers earlier windows does some times better. */
export const GRADE_LIMITS_DEG = { observable: 10, weak: 30 } as const;

/** The vertical part of an axis within 25° of vertical, and of one within 25° of level. */
const MOSTLY_VERTICAL = 0.9;
const MOSTLY_LEVEL = 0.42;
const BEARINGS = ['north', 'north-east', 'east', 'south-east'];

export interface Weakest extends Omit<ModelFigures, 'channels'> {
  readonly weakestAxisName: string;
  readonly grade: Grade;
}

/** What a Gramian in rad⁻² says. Its inverse is the least covariance: `Σ v vᵀ / λ` over its eigenvectors. */
export function weakestOf(gramian: Float64Array): Weakest {
  const { values, vectors } = eigensystem3(gramian);
  const accuracyDeg = values.map(accuracyDegOf);
  const about = (axis: number): number => Math.hypot(...accuracyDeg.map((deg, rank) => deg * vectors[rank][axis]));
  return {
    accuracyDeg,
    weakestAxis: withPositiveSense(vectors[0]),
    tiltDeg: Math.min(Math.hypot(about(0), about(1)), NO_BOUND_DEG),
    headingDeg: Math.min(about(2), NO_BOUND_DEG),
    weakestAxisName: nameOfWeakness(accuracyDeg, vectors),
    grade: gradeOf(accuracyDeg[0]),
  };
}

export function accuracyDegOf(eigenvalue: number): number {
  return Math.min(DEGREES_PER_RADIAN / Math.sqrt(Math.max(eigenvalue, 0)), NO_BOUND_DEG);
}

export function gradeOf(accuracyDeg: number): Grade {
  if (accuracyDeg <= GRADE_LIMITS_DEG.observable) return 'observable';
  return accuracyDeg <= GRADE_LIMITS_DEG.weak ? 'weak' : 'unobservable';
}

/** An axis has no sense, so give it the one in which its largest part is positive. */
export function withPositiveSense(axis: Vector3): Vector3 {
  return scaled(axis, Math.sign(axis.reduce((most, part) => (Math.abs(part) > Math.abs(most) ? part : most))));
}

/** Where two rotations are as bad as each other, any axis in their plane is as weak, so the plane is named. */
function nameOfWeakness(accuracyDeg: readonly number[], [weakest, , [north, east, down]]: readonly Vector3[]): string {
  const [worst, middle, best] = accuracyDeg.map(gradeOf);
  if (worst === 'observable' || middle !== worst) return nameOf(weakest);
  if (best === worst) return 'every rotation';
  return Math.abs(down) >= MOSTLY_VERTICAL ? 'tilt' : `heading with ${nameOf([-east, north, 0])}`;
}

function nameOf([north, east, down]: Vector3): string {
  if (Math.abs(down) >= MOSTLY_VERTICAL) return 'heading';
  const tilt = `tilt about ${BEARINGS[(Math.round(Math.atan2(east, north) / (Math.PI / 4)) + 4) % 4]}`;
  return Math.abs(down) <= MOSTLY_LEVEL ? tilt : `heading with ${tilt}`;
}

type Graded = Pick<Weakest, 'weakestAxisName' | 'grade'>;

/** The name that is given most often. */
export function commonestName(windows: readonly Graded[]): string {
  const counts = new Map<string, number>();
  for (const { weakestAxisName: name } of windows) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].reduce((most, entry) => (entry[1] > most[1] ? entry : most), ['', 0])[0];
}

export function tallyOf(windows: readonly Graded[]): Tally {
  const shareOf = (wanted: Grade): number =>
    windows.filter(({ grade }) => grade === wanted).length / (windows.length || 1);
  const weak = windows.filter(({ grade }) => grade !== 'observable');
  return {
    observableShare: shareOf('observable'),
    unobservableShare: shareOf('unobservable'),
    weakestAxisName: commonestName(weak.length > 0 ? weak : windows),
  };
}
