/** How the aircraft moved. An estimate often fails in a crash, so height and sink rate are a vote among the sources. */
import type { Series, VectorSeries } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN, GRAVITY_M_S2 } from '../../../math/vector.ts';
import { after, hasValues, type Column, type Columns, type Grid } from '../grid.ts';
import type { FlightRecord } from '../record.ts';

export interface Kinematics {
  /** Above where it was first armed, or else where the log begins. */
  readonly heightM: Column;
  /** The same by the barometer alone. */
  readonly baroM: Column;
  readonly sinkMS: Column;
  /** North, east and down, from GNSS. */
  readonly velocityMS: Columns;
  readonly groundSpeedMS: Column;
  /** Specific force in the body. */
  readonly forceMS2: Columns;
  /** Its size with the vibration averaged out, and the largest single sample. */
  readonly loadG: Column;
  readonly peakLoadG: Column;
  /** How much the turn rates vary within a second, whatever the gyro's bias. */
  readonly unsteadinessDegS: Column;
  /** The mean output of the lifting motors, or else the throttle, 0 to 1. */
  readonly collective: Column;
  /** 1 on the wings or in transition, else 0. */
  readonly wingborne: Column;
}

export function measureKinematics(record: FlightRecord, grid: Grid): Kinematics {
  const { sensors, autopilot, position, vehicle } = record;
  const datumS = record.armed.at(0)?.startS ?? record.span.startS;
  const heightOf = (series: Series | null, smoothingS: number): Column => {
    const column = grid.smooth(grid.resample(series), smoothingS);
    const datumM = grid.slice(column, after(datumS, Infinity)).find(Number.isFinite) ?? NaN;
    return column.map((heightM) => heightM - datumM);
  };
  const baroM = heightOf(sensors.baro, 0.5);
  const estimatedM = heightOf(autopilot.height.achieved, 0);
  const gnssM = heightOf(position && { timeS: position.timeS, values: position.altitudeM }, 0);
  const velocityMS = grid.resampleAxes(sensors.gnss);
  const climbMS = autopilot.climbRate.achieved ? grid.resample(autopilot.climbRate.achieved) : null;
  const sinkRates = [climbMS ?? grid.derivative(estimatedM, 0.5), grid.derivative(baroM, 0.6)].map((climb) =>
    climb.map((rate) => -rate),
  );
  const forceMS2 = grid.resampleAxes(sensors.accel);
  const isWinged = vehicle.motion === 'fixed-wing';
  return {
    heightM: vote(grid, [baroM, estimatedM, gnssM]),
    baroM,
    sinkMS: vote(grid, [sinkRates[0], sinkRates[1], velocityMS[2]]),
    velocityMS,
    groundSpeedMS: grid.column((row) => Math.hypot(velocityMS[0][row], velocityMS[1][row])),
    forceMS2,
    loadG: lengths(
      grid,
      mapAxes(forceMS2, (axis) => grid.smooth(axis, 0.2)),
      1 / GRAVITY_M_S2,
    ),
    peakLoadG: peakLoads(grid, sensors.accel),
    unsteadinessDegS: unsteadiness(grid, sensors.gyro ?? autopilot.rates.achieved),
    collective: collectiveOf(record, grid),
    wingborne: grid.mask(vehicle.wingborne ?? (isWinged ? [grid.span] : [])),
  };
}

export function mapAxes([x, y, z]: Columns, convert: (axis: Column) => Column): Columns {
  return [convert(x), convert(y), convert(z)];
}

function lengths(grid: Grid, [x, y, z]: Columns, scale: number): Column {
  return grid.column((row) => scale * Math.sqrt(x[row] ** 2 + y[row] ** 2 + z[row] ** 2));
}

/** The median of three. Of two the smaller, so that one source alone cannot claim a climb or a fall. */
function vote(grid: Grid, [one, two, three]: Columns): Column {
  const smaller = (a: number, b: number): number => (Number.isNaN(a) || Math.abs(b) < Math.abs(a) ? b : a);
  return grid.column((row) => {
    const [a, b, c] = [one[row], two[row], three[row]];
    const middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    return Number.isNaN(middle) ? smaller(smaller(a, b), c) : middle;
  });
}

function peakLoads(grid: Grid, accel: VectorSeries | null): Column {
  const squares = new Float32Array(grid.length).fill(NaN);
  if (!accel) return squares;
  const [x, y, z] = accel.axes;
  for (let i = 0; i < x.length; i++) {
    const row = grid.rowAt(accel.timeS[i]);
    const square = x[i] * x[i] + y[i] * y[i] + z[i] * z[i];
    if (square > squares[row] || Number.isNaN(squares[row])) squares[row] = square;
  }
  return squares.map((square) => Math.sqrt(square) / GRAVITY_M_S2);
}

function unsteadiness(grid: Grid, rates: VectorSeries | null): Column {
  const departures = mapAxes(grid.resampleAxes(rates), (axis) =>
    grid.smooth(axis, 1).map((mean, row) => axis[row] - mean),
  );
  return grid.smooth(lengths(grid, departures, DEGREES_PER_RADIAN), 1);
}

function collectiveOf({ autopilot }: FlightRecord, grid: Grid): Column {
  const lifting = autopilot.motors.filter(({ role }) => role === 'lift');
  const mean = new Float32Array(grid.length);
  for (const motor of lifting) {
    const [low, high] = motor.limits;
    grid
      .resample(motor)
      .forEach((output, row) => (mean[row] += Math.max(output - low, 0) / (high - low) / lifting.length));
  }
  return lifting.length > 0 && hasValues(mean) ? mean : grid.resample(autopilot.throttle);
}
