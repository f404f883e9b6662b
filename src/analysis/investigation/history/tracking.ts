/** How well the attitude followed its command, and when it left it. */
import type { Interval, VectorSeries } from '../../../math/series.ts';
import { clamp, quantile } from '../../../math/statistics.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { overlapS } from '../../diagnosis/intervals.ts';
import { between, type Column, type Columns, type Grid } from '../grid.ts';
import type { FlightRecord } from '../record.ts';
import type { Kinematics } from './kinematics.ts';

const LONGEST_LAG_S = 1;
/** The tilt error that is a loss of control, and for how long: on rotors, and on wings. */
const LOST = [
  { errorDeg: 25, leastS: 0.3 },
  { errorDeg: 35, leastS: 1 },
];
const LOST_RATE_DEG_S = 200;
const TRANSITION_S = 5;
/** On rotors, a turn this much faster than commanded is a spin. Where no command is logged, three times this. */
const SPIN_DEG_S = 90;
/** In these the sticks command rates or surfaces, and the logged attitude command is stale or only a copy. */
const RATE_MODES = /^q?(acro|flip|rattitude|turtle|training)/i;

export interface Tracking {
  /** The direction of down in the controller's frame: its x and y point to the side that hangs low. */
  readonly down: Columns;
  readonly commandedDown: Columns;
  /** The angle from the nearest tilt that was commanded within the aircraft's lag. */
  readonly errorDeg: Column;
  /** The yaw rate while it spins against its command, else 0. */
  readonly spinDegS: Column;
  /** The lag that fits the flight best: on rotors, and on wings. */
  readonly lagS: readonly [number, number];
  /** Where the error was that of a loss of control, each from when it began to grow. On the ground too. */
  readonly departures: readonly Interval[];
}

export function measureTracking(record: FlightRecord, grid: Grid, { wingborne }: Kinematics): Tracking {
  const { commanded, achieved } = record.autopilot.attitude;
  const [down, commandedDown] = [achieved, commanded].map((angles) =>
    grid.resampleAxes(directions(angles, downInBody)),
  );
  // With a heading error, a command of roll and pitch means another tilt, and firmware differs in which it intends.
  const [up, commandedUp] = [achieved, commanded].map((angles) => grid.resampleAxes(directions(angles, zInWorld)));
  const cosineAt = (row: number, lag: number): number => {
    const [inBody, inWorld] = [cosine(down, row, commandedDown, row - lag), cosine(up, row, commandedUp, row - lag)];
    return inWorld > inBody ? inWorld : inBody;
  };
  const byRates = grid.mask(record.modes.filter(({ name }) => RATE_MODES.test(name)));
  const manual = grid.mask(record.modes.filter(({ name }) => name === 'Manual'));
  const isCommanded = (row: number): boolean => !byRates[row] && !(manual[row] && wingborne[row]);

  const lags = [0, 1].map((regime) => usualLag(grid, (row) => wingborne[row] === regime && isCommanded(row), cosineAt));
  const slack = lags.map((lag) => Math.round(1.5 * lag) + grid.rowsIn(0.1));
  const errorDeg = grid.column((row) => {
    let best = isCommanded(row) ? cosineAt(row, 0) : NaN;
    for (let lag = Math.min(slack[wingborne[row]], row); lag > 0; lag--)
      best = Math.max(best, cosineAt(row, lag) || -1);
    return DEGREES_PER_RADIAN * Math.acos(clamp(best, -1, 1));
  });

  const usualDeg = Math.max(4, 2 * quantile(errorDeg, 0.75) || 0);
  // Just after a transition the wing still pulls against the rotors.
  const isNearWings = grid.smooth(wingborne, 2 * TRANSITION_S).map((share) => Number(share > 0));
  const lost = LOST.flatMap(({ errorDeg: limitDeg, leastS }, regime) =>
    grid.spells((row) => isNearWings[row] === regime && errorDeg[row] > limitDeg, { leastS }),
  ).map(({ startS, endS }) =>
    between(
      grid.onset(startS, (row) => errorDeg[row] > usualDeg, 3),
      endS,
    ),
  );
  const upsets = [...lost, ...rateDepartures(record, grid, byRates)];
  // A spin alone holds the tilt, and is flown home. After an upset it is no recovery.
  const spinDegS = spinRates(record, grid, wingborne);
  const spins = grid
    .spells((row) => spinDegS[row] > 0, { bridgeS: 0.5 })
    .flatMap((spin) =>
      upsets.filter((upset) => overlapS(upset, spin) > -0.5).map(({ startS }) => between(startS, spin.endS)),
    );
  const isLost = grid.mask([...upsets, ...spins]);
  return {
    down,
    commandedDown,
    errorDeg,
    spinDegS,
    lagS: [lags[0] * grid.stepS, lags[1] * grid.stepS],
    departures: grid.spells((row) => isLost[row] > 0, { bridgeS: 2 }),
  };
}

/** The axis about which the attitude was further from its command. */
export function axisOfError({ down, commandedDown }: Tracking, grid: Grid, interval: Interval): 'roll' | 'pitch' {
  const [pitch, roll] = [0, 1].map((axis) => {
    const commanded = grid.slice(commandedDown[axis], interval);
    return grid.slice(down[axis], interval).reduce((sum, value, i) => sum + (Math.abs(value - commanded[i]) || 0), 0);
  });
  return pitch > roll ? 'pitch' : 'roll';
}

/** In rows: the delay of the command that leaves the least squared error, with tumbles left out by a cap. */
function usualLag(
  grid: Grid,
  counts: (row: number) => boolean,
  cosineAt: (row: number, lag: number) => number,
): number {
  const costs = new Float64Array(grid.rowsIn(LONGEST_LAG_S) + 1);
  for (let row = costs.length; row < grid.length; row += Math.ceil(grid.length / 5000)) {
    if (counts(row))
      for (let lag = 0; lag < costs.length; lag++) costs[lag] += Math.min(1 - cosineAt(row, lag), 0.1) || 0;
  }
  return costs.indexOf(Math.min(...costs));
}

function rateDepartures({ autopilot }: FlightRecord, grid: Grid, byRates: Column): Interval[] {
  if (!byRates.includes(1)) return [];
  const [commanded, achieved] = [autopilot.rates.commanded, autopilot.rates.achieved].map((rates) =>
    grid.resampleAxes(rates),
  );
  const errorDegS = (row: number): number =>
    DEGREES_PER_RADIAN * Math.hypot(achieved[0][row] - commanded[0][row], achieved[1][row] - commanded[1][row]);
  return grid.spells((row) => byRates[row] > 0 && errorDegS(row) > LOST_RATE_DEG_S, { leastS: 0.5 });
}

function spinRates({ autopilot: { rates }, sensors }: FlightRecord, grid: Grid, wingborne: Column): Column {
  const [asked, got] = [rates.commanded, rates.achieved ?? sensors.gyro].map((series) =>
    grid.resample(series && { ...series, values: series.axes[2] }).map((rate) => DEGREES_PER_RADIAN * rate),
  );
  return got.map((rate, row) => {
    const unaskedDegS = Number.isNaN(asked[row])
      ? Math.abs(rate) / 3
      : Math.min(Math.abs(rate), Math.abs(rate - asked[row]));
    return !wingborne[row] && unaskedDegS > SPIN_DEG_S ? Math.abs(rate) : 0;
  });
}

type Direction = (roll: number, pitch: number, yaw: number) => [number, number, number];

const downInBody: Direction = (roll, pitch) => [
  -Math.sin(pitch),
  Math.sin(roll) * Math.cos(pitch),
  Math.cos(roll) * Math.cos(pitch),
];

const zInWorld: Direction = (roll, pitch, yaw) => {
  const [ahead, right] = [Math.cos(roll) * Math.sin(pitch), -Math.sin(roll)];
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  return [ahead * cos - right * sin, ahead * sin + right * cos, Math.cos(roll) * Math.cos(pitch)];
};

/** Unlike angles, directions can be averaged and interpolated. */
function directions(angles: VectorSeries | null, directionOf: Direction): VectorSeries | null {
  if (!angles) return null;
  const [roll, pitch, yaw] = angles.axes;
  const [x, y, z] = [0, 1, 2].map(() => new Float32Array(roll.length));
  for (let i = 0; i < roll.length; i++) [x[i], y[i], z[i]] = directionOf(roll[i], pitch[i], yaw[i]);
  return { timeS: angles.timeS, axes: [x, y, z] };
}

function cosine(a: Columns, i: number, b: Columns, j: number): number {
  const squares = (a[0][i] ** 2 + a[1][i] ** 2 + a[2][i] ** 2) * (b[0][j] ** 2 + b[1][j] ** 2 + b[2][j] ** 2);
  return (a[0][i] * b[0][j] + a[1][i] * b[1][j] + a[2][i] * b[2][j]) / Math.sqrt(squares);
}
