/** Five things that hold between sound sensors, whatever the attitude. No estimator and no tuning enters them. */
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import { CarriedVectors } from './carried.ts';
import { BELL_REACH, type TickRange } from './clock.ts';
import type { Grid } from './grid.ts';

export const RELATIONS = ['fieldDrift', 'fieldStrength', 'gravityDrift', 'gravityStrength', 'dip'] as const;
export type Relation = (typeof RELATIONS)[number];
export type ByRelation<Value> = Readonly<Record<Relation, Value>>;

/** A drift is the change from this many ticks before to as many after. */
export const FIELD_REACH = 2;
export const GRAVITY_REACH = 4;
/** How far a sample is felt, in ticks. */
export const REACH = GRAVITY_REACH + BELL_REACH;

export function byRelation<Value>(make: (relation: Relation) => Value): ByRelation<Value> {
  return Object.fromEntries(RELATIONS.map((relation) => [relation, make(relation)])) as ByRelation<Value>;
}

/**
 * The value of each relation at each tick of a range, NaN where it cannot be had. A drift is a share of the vector's
 * length, and should be 0. The logarithms of the strengths, and the angle between the vectors, should be constant.
 */
export class Relations {
  readonly values: ByRelation<Float64Array>;
  readonly carried: CarriedVectors;
  private readonly grid: Grid;
  private readonly range: TickRange;
  /** The smoothed force less the acceleration that GNSS saw, in g. */
  private readonly gravity: Float64Array;

  constructor(grid: Grid, range: TickRange) {
    this.grid = grid;
    this.range = range;
    this.carried = new CarriedVectors(grid, range);
    this.gravity = new Float64Array(3 * (range.to - range.from));
    this.values = byRelation(() => new Float64Array(range.to - range.from));
  }

  update(): void {
    const { gravity, values } = this;
    const { field, breaks } = this.carried;
    this.carried.update();
    for (let tick = 0; tick < breaks.length; tick++) this.findGravity(tick);
    for (let tick = 0; tick < breaks.length; tick++) {
      const at = 3 * tick;
      const [fieldLength, gravityLength] = [lengthAt(field, at), lengthAt(gravity, at)];
      const product = field[at] * gravity[at] + field[at + 1] * gravity[at + 1] + field[at + 2] * gravity[at + 2];
      values.fieldDrift[tick] = drift(field, breaks, tick, FIELD_REACH);
      values.fieldStrength[tick] = Math.log(fieldLength + 1e-20);
      values.gravityDrift[tick] = drift(gravity, breaks, tick, GRAVITY_REACH);
      values.gravityStrength[tick] = gravityLength - 1;
      values.dip[tick] = Math.asin((-0.999999 * product) / (fieldLength * gravityLength));
    }
  }

  private findGravity(tick: number): void {
    const { smoothForce: force, field } = this.carried;
    const { strength, up } = this.grid.force;
    const at = 3 * tick;
    const row = this.range.from + tick;
    const length = lengthAt(force, at);
    const ux = force[at] / length, uy = force[at + 1] / length, uz = force[at + 2] / length; // prettier-ignore
    const surplus = (length - (strength[row] || GRAVITY_M_S2)) / GRAVITY_M_S2;
    const vx = uy * field[at + 2] - uz * field[at + 1];
    const vy = uz * field[at] - ux * field[at + 2];
    const vz = ux * field[at + 1] - uy * field[at];
    const across = Math.sqrt(vx * vx + vy * vy + vz * vz);
    const { gravity } = this;
    if (across > 0 && !Number.isNaN(up[3 * row])) {
      const a = up[3 * row] + surplus, b = up[3 * row + 1] / across, c = up[3 * row + 2] / across; // prettier-ignore
      gravity[at] = a * ux + b * vx + c * (uy * vz - uz * vy);
      gravity[at + 1] = a * uy + b * vy + c * (uz * vx - ux * vz);
      gravity[at + 2] = a * uz + b * vz + c * (ux * vy - uy * vx);
    } else {
      gravity[at] = (1 + surplus) * ux;
      gravity[at + 1] = (1 + surplus) * uy;
      gravity[at + 2] = (1 + surplus) * uz;
    }
  }
}

function lengthAt(vectors: Float64Array, at: number): number {
  return Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
}

function drift(vectors: Float64Array, breaks: Uint32Array, tick: number, reach: number): number {
  if (tick < reach || tick + reach >= breaks.length || breaks[tick - reach] !== breaks[tick + reach]) return NaN;
  const a = 3 * (tick - reach);
  const b = 3 * (tick + reach);
  let [change, size] = [0, 0];
  for (let i = 0; i < 3; i++) {
    change += (vectors[b + i] - vectors[a + i]) ** 2;
    size += vectors[b + i] ** 2 + vectors[a + i] ** 2;
  }
  return Math.sqrt((2 * change) / size);
}
