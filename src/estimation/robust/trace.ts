import { AXES } from '../../faults/fault.ts';
import { norm } from '../../math/vector.ts';
import type { EstimatorInput } from '../estimator.ts';
import type { Gate } from './core/gate.ts';
import { Filter, isOther } from './filter.ts';

export interface ChannelTrace {
  /** That of a scalar, or `gnss.n`, `gnss.e`, `gnss.d`. */
  readonly id: string;
  /** The epoch's mean measurement less its prediction, in the channel's unit. NaN where there was no sample. */
  readonly innovation: Float32Array;
  /** How large the filter expected that to be. */
  readonly sigma: Float32Array;
  /** 1 while the channel is not believed. */
  readonly dropped: Uint8Array;
}

export interface RobustTrace {
  /** The end of each epoch. */
  readonly timeS: Float64Array;
  readonly channels: readonly ChannelTrace[];
}

/** Runs `robust`, and keeps what it made of each channel in each epoch. */
export function traceRobust(input: EstimatorInput): RobustTrace {
  const filter = new Filter(input);
  const { trail } = filter.core;
  const timeS: number[] = [];
  const columns = gatesOf(filter, input).map((source) => ({
    ...source,
    innovation: [] as number[],
    sigma: [] as number[],
    dropped: [] as number[],
  }));
  while (trail.next < trail.timeS.length) {
    filter.integrate(trail.timeS.length);
    if (!trail.isEpochOver) continue;
    filter.closeEpoch();
    timeS.push(trail.endS);
    for (const { gate, unit, innovation, sigma, dropped } of columns) {
      innovation.push(gate.innovation * unit);
      sigma.push(gate.sigma * unit);
      dropped.push(Number(!gate.isOpen));
    }
  }
  return {
    timeS: Float64Array.from(timeS),
    channels: columns.map(({ id, innovation, sigma, dropped }) => ({
      id,
      innovation: Float32Array.from(innovation),
      sigma: Float32Array.from(sigma),
      dropped: Uint8Array.from(dropped),
    })),
  };
}

function gatesOf(
  filter: Filter,
  { scalars, sensors, field }: EstimatorInput,
): { id: string; gate: Gate; unit: number }[] {
  const fieldStrength = field ? norm(field) : 1;
  const ofScalars = [
    ...AXES.map((axis, i) => ({ id: `accel.${axis}`, gate: filter.accelerometer.gates[i], unit: 1 })),
    ...AXES.map((axis, i) => ({ id: `mag.${axis}`, gate: filter.magnetometer.gates[i], unit: fieldStrength })),
    ...(filter.pitot ? [{ id: 'pitot', gate: filter.pitot.gate, unit: 1 }] : []),
    ...scalars.filter(isOther).map(({ id }, i) => ({ id, gate: filter.others[i].gate, unit: 1 })),
  ].filter(({ id }) => scalars.some((scalar) => scalar.id === id));
  const ofGnss = ['n', 'e', 'd'].map((axis, i) => ({ id: `gnss.${axis}`, gate: filter.gnss.gates[i], unit: 1 }));
  return sensors.gnss ? [...ofScalars, ...ofGnss] : ofScalars;
}
