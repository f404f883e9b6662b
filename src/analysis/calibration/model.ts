/**
 * The compass as a function of its errors, with every field over the Earth's strength:
 *
 *     m = exp([α]×) S b + τ (ω × b) + o + k p,     b = Rᵀ (Rz(north + ψ + ψ̇ t) B + a)
 *
 * `S` is symmetric (scale and soft iron), `α` the misalignment, `τ` the delay, `o` the offsets, and `k` the field of the
 * power `p`. `B` has a strength and a dip. The heading's error `ψ`, its drift and the anomaly `a` belong to one window.
 */
import { conjugate, fromRotationVector, rotate } from '../../math/quaternion.ts';
import { add, cross, dot, scaled, subtract, type Vector3 } from '../../math/vector.ts';
import type { Sample } from './windows.ts';

/** Where each term starts among the unknowns, and how many numbers it has. */
export const TERMS = {
  offsets: { at: 0, size: 3 },
  scale: { at: 3, size: 1 },
  softIron: { at: 4, size: 5 },
  current: { at: 9, size: 3 },
  throttle: { at: 12, size: 3 },
  alignment: { at: 15, size: 3 },
  delay: { at: 18, size: 1 },
  strength: { at: 19, size: 1 },
  dip: { at: 20, size: 1 },
  north: { at: 21, size: 1 },
} as const;
export type Term = keyof typeof TERMS;

export const SHARED = 22;
/** A row of the Jacobian holds the shared unknowns, then the residual, then the window's own. */
export const RESIDUAL = SHARED;
export const LOCAL = { heading: 0, drift: 1, anomaly: 2, size: 5 } as const;
export const COLUMNS = SHARED + 1 + LOCAL.size;

/** The direction that the field is first taken to have. */
export interface FieldDirection {
  readonly dipRad: number;
  readonly declinationRad: number;
}

const UNIT_VECTORS: readonly Vector3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function vectorAt(values: ArrayLike<number>, at: number): Vector3 {
  return [values[at], values[at + 1], values[at + 2]];
}

/** `S` by rows: the scale, and five numbers for a symmetric matrix with no trace. */
export function ironMatrix(shared: Float64Array): [Vector3, Vector3, Vector3] {
  const scale = 1 + shared[TERMS.scale.at];
  const [xx, yy, xy, xz, yz] = shared.subarray(TERMS.softIron.at);
  return [
    [scale + xx, xy, xz],
    [xy, scale + yy, yz],
    [xz, yz, scale - xx - yy],
  ];
}

export function fieldVector(strength: number, dipRad: number, bearingRad: number): Vector3 {
  const level = strength * Math.cos(dipRad);
  return [level * Math.cos(bearingRad), level * Math.sin(bearingRad), strength * Math.sin(dipRad)];
}

/** Fills three rows of `COLUMNS` with the Jacobian and the residual of one sample, `sinceS` from its window's middle. */
export function linearise(
  { measured, attitude, rateRadS, power }: Sample,
  sinceS: number,
  direction: FieldDirection,
  shared: Float64Array,
  local: Float64Array,
  rows: Float64Array,
): void {
  const put = (column: number, vector: Vector3): void => {
    for (let axis = 0; axis < 3; axis++) rows[axis * COLUMNS + column] = vector[axis];
  };
  const iron = ironMatrix(shared);
  const misalignment = fromRotationVector(vectorAt(shared, TERMS.alignment.at));
  const inBody = (world: Vector3): Vector3 => rotate(conjugate(attitude), world);
  const distorted = (b: Vector3): Vector3 => rotate(misalignment, [dot(iron[0], b), dot(iron[1], b), dot(iron[2], b)]);
  const sensed = (world: Vector3): Vector3 => {
    const b = inBody(world);
    return add(distorted(b), scaled(cross(rateRadS, b), shared[TERMS.delay.at]));
  };

  const strength = 1 + shared[TERMS.strength.at];
  const dipRad = direction.dipRad + shared[TERMS.dip.at];
  const bearingRad =
    direction.declinationRad + shared[TERMS.north.at] + local[LOCAL.heading] + local[LOCAL.drift] * sinceS;
  const earth = fieldVector(strength, dipRad, bearingRad);
  const world = add(earth, vectorAt(local, LOCAL.anomaly));
  const body = inBody(world);
  const [x, y, z] = body;
  const interference = add(
    scaled(vectorAt(shared, TERMS.current.at), power.current),
    scaled(vectorAt(shared, TERMS.throttle.at), power.throttle),
  );
  put(RESIDUAL, subtract(measured, add(sensed(world), add(vectorAt(shared, TERMS.offsets.at), interference))));

  // Exact for the offsets and the world's terms, and to first order in the misalignment for its own.
  const turned = distorted(body);
  UNIT_VECTORS.forEach((axis, i) => {
    put(TERMS.offsets.at + i, axis);
    put(TERMS.current.at + i, scaled(axis, power.current));
    put(TERMS.throttle.at + i, scaled(axis, power.throttle));
    put(TERMS.alignment.at + i, cross(axis, turned));
    put(RESIDUAL + 1 + LOCAL.anomaly + i, sensed(axis));
  });
  // prettier-ignore
  const ironColumns: Vector3[] = [body, [x, 0, -z], [0, y, -z], [y, x, 0], [z, 0, x], [0, z, y]];
  ironColumns.forEach((column, i) => put(TERMS.scale.at + i, rotate(misalignment, column)));
  put(TERMS.delay.at, cross(rateRadS, body));
  put(TERMS.strength.at, sensed(fieldVector(1, dipRad, bearingRad)));
  put(TERMS.dip.at, sensed(fieldVector(strength, dipRad + Math.PI / 2, bearingRad)));
  const byHeading = sensed([-earth[1], earth[0], 0]);
  put(TERMS.north.at, byHeading);
  put(RESIDUAL + 1 + LOCAL.heading, byHeading);
  put(RESIDUAL + 1 + LOCAL.drift, scaled(byHeading, sinceS));
}
