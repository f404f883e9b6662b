/** How far each relation may be off in a sound flight. It widens with the motion, and with this log's own scatter. */
import type { Motion } from '../../../flight/flight.ts';
import { clamp, median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import { BELL_REACH, STEPS_PER_TICK } from './clock.ts';
import type { Grid } from './grid.ts';
import { byRelation, FIELD_REACH, REACH, type ByRelation, type Relation, type Relations } from './relations.ts';

export type Tolerance = ByRelation<Float32Array>;

/** The acceleration that may last for seconds with no GNSS to see it, in g. */
const UNSEEN_ACCELERATION_G: Readonly<Record<Motion, number>> = {
  handheld: 0,
  multirotor: 0.06,
  'fixed-wing': 0.1,
  vtol: 0.1,
  tailsitter: 0.1,
  helicopter: 0.06,
  ground: 0.06,
  water: 0.06,
};
/** A sound relation is off by about this share of its tolerance most of the time. */
const USUAL_SHARE = 0.5;
/** A log cannot excuse itself without limit, or a fault that lasted the whole flight would pass for scatter. */
const WIDEST = 2.5;

interface Activity {
  /** RMS rate of turn, rad/s, over the reach of each vector's drift. */
  readonly fieldTurn: number;
  readonly gravityTurn: number;
  /** Acceleration that may be mistaken for gravity, in g. */
  readonly strayG: number;
}

const TOLERANCES: ByRelation<(activity: Activity) => number> = {
  fieldDrift: ({ fieldTurn }) => 0.03 + 0.025 * fieldTurn,
  fieldStrength: () => 0.04,
  gravityDrift: ({ gravityTurn, strayG }) => 0.025 + 0.015 * gravityTurn + 1.5 * strayG,
  gravityStrength: ({ strayG }) => 0.015 + 0.7 * strayG,
  dip: ({ gravityTurn, strayG }) => 0.04 + 0.005 * gravityTurn + strayG,
};

export function findTolerance(grid: Grid, relations: Relations, motion: Motion): Tolerance {
  const activities = measureActivity(grid, relations, motion);
  return byRelation((relation) => {
    const tolerance = Float32Array.from({ length: grid.ticks }, (_, tick) => TOLERANCES[relation](activities(tick)));
    const values = relations.values[relation];
    const centre = centreOf(relation, median(values));
    const shares = values.map((value, tick) => Math.abs(value - centre) / tolerance[tick]);
    const widening = clamp(quantile(shares, 0.6) / USUAL_SHARE || 1, 1, WIDEST);
    return tolerance.map((value) => value * widening);
  });
}

/** What a relation should be, given what it mostly is. An accelerometer may be a few percent off. */
export function centreOf(relation: Relation, usual: number): number {
  if (relation === 'fieldDrift' || relation === 'gravityDrift') return 0;
  return relation === 'gravityStrength' ? clamp(usual, -0.04, 0.04) : usual;
}

function measureActivity(grid: Grid, { carried }: Relations, motion: Motion): (tick: number) => Activity {
  const turnSquares = new Float64Array(grid.ticks);
  const shakeSquares = new Float64Array(grid.ticks);
  for (const rates of grid.gyro) {
    rates.forEach((rate, step) => (turnSquares[Math.floor(step / STEPS_PER_TICK)] += rate ** 2 / STEPS_PER_TICK));
  }
  carried.force.forEach((force, i) => (shakeSquares[Math.floor(i / 3)] += (force - carried.smoothForce[i]) ** 2));
  return (tick) => {
    const seen = grid.force.acceleration[tick];
    const lastingG = Number.isNaN(seen) ? UNSEEN_ACCELERATION_G[motion] : 0.01 + (0.12 * seen) / GRAVITY_M_S2;
    return {
      fieldTurn: rootMeanNear(turnSquares, tick, FIELD_REACH),
      gravityTurn: rootMeanNear(turnSquares, tick, REACH),
      strayG: lastingG + (0.15 * rootMeanNear(shakeSquares, tick, BELL_REACH)) / GRAVITY_M_S2,
    };
  };
}

function rootMeanNear(squares: Float64Array, tick: number, reach: number): number {
  let [sum, count] = [0, 0];
  for (let i = Math.max(0, tick - reach); i <= tick + reach && i < squares.length; i++) {
    if (Number.isNaN(squares[i])) continue;
    sum += squares[i];
    count++;
  }
  return Math.sqrt(sum / (count || 1));
}
