import { STEPS_PER_TICK, type TickRange } from './clock.ts';
import type { Grid } from './grid.ts';
import { byRelation, RELATIONS, Relations, type ByRelation, type Relation } from './relations.ts';
import { applyRepair, type Repair } from './repair.ts';
import { centreOf, type Tolerance } from './tolerance.ts';

/** One unbroken part of a flight, ready to be examined. */
export interface Bench {
  readonly grid: Grid;
  readonly tolerance: Tolerance;
  /** The usual strength of the field, in the magnetometer's unit. */
  readonly fieldStrength: number;
  /** That of its horizontal part; NaN without an accelerometer. */
  readonly horizontalField: number;
}

/** Near 0 inside the tolerance, and slow to grow beyond it, so that one wild moment cannot decide a fit. */
export function costOf(tolerances: number): number {
  const square = tolerances * tolerances;
  return square < 0.2 ? (square * square) / 2 : Math.log(1 + square * square) / 2;
}

/** How badly the sensors agree over a range of ticks, as they are or with some repairs. */
export class Misfit {
  readonly bench: Bench;
  readonly range: TickRange;
  /** Of the last call of `cost`: each relation's departure in its own unit, and the cost by tick and by relation. */
  readonly departures: ByRelation<Float64Array>;
  readonly tickCosts: Float64Array;
  readonly relationCosts: Record<Relation, number> = byRelation(() => 0);
  /** Of the field, at the last call of `cost`. */
  usualStrength = NaN;
  private readonly relations: Relations;
  private readonly sorted: Float64Array;
  private readonly saved: Float32Array[] = [];

  constructor(bench: Bench, range: TickRange) {
    this.bench = bench;
    this.range = range;
    this.relations = new Relations(bench.grid, range);
    this.departures = this.relations.values;
    this.tickCosts = new Float64Array(range.to - range.from);
    this.sorted = new Float64Array(range.to - range.from);
  }

  /** The repairs are of different axes. The grid is left as it was. */
  cost(...repairs: readonly Repair[]): number {
    const { grid } = this.bench;
    const [firstStep, endStep] = [this.range.from * STEPS_PER_TICK, this.range.to * STEPS_PER_TICK];
    repairs.forEach((repair, i) => {
      this.saved[i] ??= new Float32Array(endStep - firstStep);
      this.saved[i].set(grid[repair.sensor][repair.axis].subarray(firstStep, endStep));
      applyRepair(grid, repair, this.range);
    });
    this.relations.update();
    repairs.forEach((repair, i) => grid[repair.sensor][repair.axis].set(this.saved[i], firstStep));

    this.tickCosts.fill(0);
    const centres = byRelation((relation) =>
      relation.endsWith('Drift') ? 0 : centreOf(relation, this.medianOf(this.departures[relation])),
    );
    // A repair must not gain by swelling the field until nothing moves it, nor by removing the part that shows heading.
    const strength = (this.usualStrength = Math.exp(centres.fieldStrength));
    const swelling = Math.max(1, strength / this.bench.fieldStrength);
    const blinding = Math.min(5, (0.8 * this.bench.horizontalField) / (strength * Math.cos(centres.dip))) || 1;
    const weights = {
      fieldDrift: Math.max(swelling, blinding),
      fieldStrength: swelling,
      gravityDrift: 1,
      gravityStrength: 1,
      dip: swelling || 1,
    };
    for (const relation of RELATIONS)
      this.relationCosts[relation] = this.score(relation, centres[relation], weights[relation]);
    return RELATIONS.reduce((sum, relation) => sum + this.relationCosts[relation], 0);
  }

  private score(relation: Relation, centre: number, weight: number): number {
    const values = this.departures[relation];
    const tolerance = this.bench.tolerance[relation];

    let sum = 0;
    for (let tick = 0; tick < values.length; tick++) {
      values[tick] -= centre;
      const cost = costOf((weight * values[tick]) / tolerance[this.range.from + tick]) || 0;
      this.tickCosts[tick] += cost;
      sum += cost;
    }
    return sum;
  }

  /** Unlike the shared median, it does not allocate. */
  private medianOf(values: Float64Array): number {
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) this.sorted[count++] = values[i];
    return this.sorted.fill(Infinity, count).sort()[count >> 1];
  }
}
