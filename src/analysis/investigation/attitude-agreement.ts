/** The logged attitude against the independent replay, with GNSS as the third opinion. */
import type { Estimate } from '../../estimation/estimator.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { conjugate, rotate, type Quaternion } from '../../math/quaternion.ts';
import type { AttitudeSeries, Interval } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { splitTiltHeading } from '../../math/tilt-heading.ts';
import { DEGREES_PER_RADIAN, GRAVITY_M_S2 } from '../../math/vector.ts';
import type { Column, Grid } from './grid.ts';
import type { History } from './history/history.ts';

/** A greater constant difference in tilt is no level trim. */
const MOST_TRIM = Math.sin(10 / DEGREES_PER_RADIAN);
/** The two clocks may differ by this much, which in a fast turn is a sizeable angle. */
const CLOCK_SLACK_S = 0.1;

export interface Agreement {
  /** In the air only, less a constant trim and heading offset. */
  readonly differenceDeg: Readonly<Record<'tilt' | 'heading', Column>>;
  /** Three of the replay's σ, and what a slip of the clocks would add. */
  readonly allowedDeg: Readonly<Record<'tilt' | 'heading', Column>>;
}

export function measureAgreement({ grid, airborne }: History, logged: AttitudeSeries, replay: Estimate): Agreement {
  const [loggedAt, replayedAt] = [logged, replay].map((series) => attitudesOn(grid, series));
  const [x, y, z, heading, slipDeg] = [0, 1, 2, 3, 4].map(() => new Float32Array(grid.length).fill(NaN));
  for (let row = 0, previous = replayedAt(0); row < grid.length; row++) {
    if (!airborne[row]) continue;
    const [theirs, ours] = [loggedAt(row), replayedAt(row)];
    const [a, b] = [theirs, ours].map((attitude) => rotate(conjugate(attitude), [0, 0, 1]));
    [x[row], y[row], z[row]] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    heading[row] = splitTiltHeading(theirs, ours).headingRad;
    slipDeg[row] = (DEGREES_PER_RADIAN * splitTiltHeading(ours, previous).totalRad * CLOCK_SLACK_S) / grid.stepS || 0;
    previous = ours;
  }
  const usual = [x, y, z].map(median);
  const trim = Math.hypot(...usual) < MOST_TRIM ? usual : [0, 0, 0];
  const chord = (row: number): number => Math.hypot(x[row] - trim[0], y[row] - trim[1], z[row] - trim[2]);
  const offsetRad = Math.atan2(median(heading.map(Math.sin)), median(heading.map(Math.cos)));
  const allowed = (values: Float32Array): Column =>
    grid.resample({ timeS: replay.timeS, values }).map((sigmaDeg, row) => 3 * sigmaDeg + slipDeg[row]);
  return {
    differenceDeg: {
      tilt: grid.column((row) => 2 * DEGREES_PER_RADIAN * Math.asin(Math.min(chord(row) / 2, 1))),
      heading: heading.map((angleRad) => DEGREES_PER_RADIAN * Math.acos(Math.cos(angleRad - offsetRad))),
    },
    allowedDeg: { tilt: allowed(replay.sigmaTiltDeg), heading: allowed(replay.sigmaHeadingDeg) },
  };
}

/**
 * The RMS over the interval of `R f + g − dv/dt`, in means over a second, in m/s². It is small only for an attitude `R`
 * that turns the specific force into the acceleration that GNSS saw. NaN without either sensor.
 */
export function accelerationResidual(
  { grid, kinematics }: History,
  attitude: AttitudeSeries,
  interval: Interval,
): number {
  const { forceMS2: force, velocityMS: velocity } = kinematics;
  const attitudeAt = attitudesOn(grid, attitude);
  const rows = grid.rowsIn(1);
  let [squares, count] = [0, 0];
  for (let first = grid.rowAt(interval.startS); first + rows <= grid.rowAt(interval.endS); first += rows) {
    const residual = [0, 1, 2].map((axis) => velocity[axis][first] - velocity[axis][first + rows]);
    residual[2] += GRAVITY_M_S2 * rows * grid.stepS;
    for (let row = first; row < first + rows; row++) {
      const inWorld = rotate(attitudeAt(row), [force[0][row], force[1][row], force[2][row]]);
      inWorld.forEach((value, axis) => (residual[axis] += value * grid.stepS));
    }
    const size = Math.hypot(...residual);
    if (!Number.isNaN(size)) [squares, count] = [squares + size ** 2, count + 1];
  }
  return Math.sqrt(squares / count);
}

function attitudesOn(grid: Grid, series: AttitudeSeries): (row: number) => Quaternion {
  const cursor = new AttitudeCursor(series);
  return (row) => cursor.at(grid.timeAt(row)) ?? [NaN, NaN, NaN, NaN];
}
