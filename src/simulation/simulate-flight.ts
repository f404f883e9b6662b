import type { Flight, ModeInterval, Sensors } from '../flight/flight.ts';
import type { Interval, Series, VectorSeries } from '../math/series.ts';
import type { Phase } from './flying/pilot.ts';
import { SUN_SENSOR_AXIS } from './instruments.ts';
import type { SimulationOptions } from './options.ts';
import { isFitted, record } from './recorder.ts';
import { Simulation, type Signal } from './simulation.ts';
import { BETWEEN_LANDMARKS_M, SITE, TOWARDS_SUN } from './site.ts';

/** The samples of one signal, a column a value. */
class Table {
  readonly timeS: Float64Array;
  readonly columns: Float32Array[];
  private readonly simulation: Simulation;
  private rows = 0;

  constructor(simulation: Simulation, signal: Signal, width: number) {
    const length = Math.floor(simulation.sampleCount / simulation.samplesBetween(signal));
    this.simulation = simulation;
    this.timeS = new Float64Array(length);
    this.columns = Array.from({ length: width }, () => new Float32Array(length));
  }

  /** Returns the row's index. */
  add(values: ArrayLike<number>): number {
    this.timeS[this.rows] = this.simulation.timeS;
    for (let i = 0; i < this.columns.length; i++) this.columns[i][this.rows] = values[i];
    return this.rows++;
  }

  series(column = 0): Series {
    return { timeS: this.timeS, values: this.columns[column] };
  }

  vectors(first = 0): VectorSeries {
    return { timeS: this.timeS, axes: [this.columns[first], this.columns[first + 1], this.columns[first + 2]] };
  }
}

const WIDTHS = { imu: 3, mag: 3, gnss: 4, baro: 1, range: 1, airspeed: 1, battery: 1, landmarks: 4, sun: 7 } as const;
type Tables = Record<keyof typeof WIDTHS, Table>;

/** A synthetic flight in memory. Its reference is the truth, at every gyro sample. */
export function simulateFlight(options: SimulationOptions): Flight {
  const simulation = new Simulation(options);
  const { airframe, instruments, sampleCount } = simulation;
  const entries = Object.entries(WIDTHS).map(([signal, width]) => [
    signal,
    new Table(simulation, signal as Signal, width),
  ]);
  const tables = Object.fromEntries(entries) as Tables;
  const accel = new Table(simulation, 'imu', 3);
  const quaternions = new Float32Array(4 * sampleCount);
  const [latitudeDeg, longitudeDeg] = [0, 1].map(() => new Float64Array(tables.gnss.timeS.length));
  const phases: Phase[] = [];

  const signals = {
    imu: () => {
      accel.add(simulation.accel.reading);
      quaternions.set(airframe.attitude, 4 * tables.imu.add(simulation.gyro.reading));
    },
    gnss: () => {
      const row = tables.gnss.add([...simulation.gnss.velocityMS, simulation.gnss.altitudeM]);
      latitudeDeg[row] = simulation.gnss.latitudeDeg;
      longitudeDeg[row] = simulation.gnss.longitudeDeg;
    },
    mag: () => tables.mag.add(instruments.magGauss()),
    baro: () => tables.baro.add([instruments.baroHeightM()]),
    range: () => tables.range.add([instruments.rangeM()]),
    airspeed: () => tables.airspeed.add([instruments.airspeedMS()]),
    battery: () => tables.battery.add([instruments.battery(simulation.sample / sampleCount).currentA]),
    landmarks: () => tables.landmarks.add([...instruments.landmarkOffsetM(), BETWEEN_LANDMARKS_M[2]]),
    sun: () => tables.sun.add([...SUN_SENSOR_AXIS, ...TOWARDS_SUN, instruments.sunCosine()]),
  };
  Array.from(
    record(simulation, { signals, startPhase: (phase) => phases.push({ ...phase, startS: simulation.timeS }) }),
  );

  const { timeS } = tables.imu;
  const endS = simulation.timeS;
  return {
    sensors: sensorsOf(simulation, tables, accel),
    segments: [{ firstSample: 0, endSample: sampleCount, startS: timeS[0], endS }],
    magUnit: 'gauss',
    magCalibrated: true,
    reference: { timeS, quaternions, source: { id: 'truth', label: 'Simulator truth', kind: 'truth' }, resetsS: [] },
    vehicle: { firmware: null, airframe: simulation.vehicle, motion: simulation.vehicle, simulated: true },
    position: { timeS: tables.gnss.timeS, latitudeDeg, longitudeDeg, altitudeM: tables.gnss.columns[3] },
    current: tables.battery.series(),
    modes: runsOf(phases, endS, ({ mode }) => mode),
    armed: armedIntervals(phases, endS),
    bootUtcMs: SITE.bootUtcMs,
    warnings: [],
  };
}

function sensorsOf(simulation: Simulation, tables: Tables, accel: Table): Sensors {
  const { imu, landmarks, sun } = tables;
  const sunScalar = {
    name: 'sun',
    timeS: sun.timeS,
    a: sun.vectors(0).axes,
    b: sun.vectors(3).axes,
    y: sun.columns[6],
  };
  return {
    gyro: imu.vectors(),
    accel: { timeS: imu.timeS, axes: accel.vectors().axes },
    mag: tables.mag.vectors(),
    airspeed: isFitted(simulation, 'airspeed') ? tables.airspeed.series() : null,
    gnss: tables.gnss.vectors(),
    baro: tables.baro.series(),
    range: tables.range.series(),
    landmarks: isFitted(simulation, 'landmarks') ? { offset: landmarks.vectors(), dropM: landmarks.columns[3] } : null,
    customScalars: isFitted(simulation, 'sun') ? [sunScalar] : [],
  };
}

function armedIntervals(phases: readonly Phase[], endS: number): Interval[] {
  const runs = runsOf(phases, endS, ({ armed }) => (armed ? 'armed' : 'safe'));
  return runs.filter(({ name }) => name === 'armed').map(({ startS, endS }) => ({ startS, endS }));
}

/** Joins the neighbouring phases that have the same name. */
function runsOf(phases: readonly Phase[], endS: number, nameOf: (phase: Phase) => string): ModeInterval[] {
  const firsts = phases.filter((phase, i) => i === 0 || nameOf(phase) !== nameOf(phases[i - 1]));
  return firsts.map((phase, i) => ({ name: nameOf(phase), startS: phase.startS, endS: firsts[i + 1]?.startS ?? endS }));
}
