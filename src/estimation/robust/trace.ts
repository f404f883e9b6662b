import { AXES } from '../../faults/fault.ts';
import type { EstimatorInput } from '../estimator.ts';
import { CHANNEL } from './aiding/source.ts';
import { Filter } from './filter.ts';
import { fittedSeeds } from './hypotheses/starts.ts';
import { setupOf } from './setup.ts';
import { Trajectory } from './trajectory.ts';

export interface ChannelTrace {
  readonly id: string;
  /** The epoch's mean measurement less its prediction, in the channel's unit. NaN where it was not used. */
  readonly innovation: Float32Array;
  readonly sigma: Float32Array;
  /** 1 where the axis was read and not used. */
  readonly dropped: Uint8Array;
}

export interface RobustTrace {
  /** The end of each epoch. */
  readonly timeS: Float64Array;
  readonly channels: readonly ChannelTrace[];
}

/** Runs one filter, and keeps what it made of the accelerometer and the magnetometer in each epoch. */
export function traceRobust(input: EstimatorInput): RobustTrace {
  const setup = setupOf(input);
  const trajectory = new Trajectory();
  const timeS: number[] = [];
  const columns = (['accel', 'mag'] as const).flatMap((sensor) =>
    AXES.map((name, axis) => ({ sensor, axis, id: `${sensor}.${name}`, rows: [] as number[][] })),
  );
  for (const segment of input.segments) {
    const [{ attitude, covariance }] = fittedSeeds(setup, segment.firstSample, segment.endSample);
    const filter = Filter.start(setup, segment, attitude, covariance);
    const used = new Map<number, number[]>();
    filter.observer = {
      predicted: () => used.clear(),
      updated: (channel, _measurement, _cross, innovation, variance) =>
        used.set(channel, [innovation, Math.sqrt(variance)]),
      completed: ({ epoch }) => {
        timeS.push(epoch.endS);
        for (const { sensor, axis, rows } of columns) {
          const values = used
            .get(CHANNEL[sensor] + axis)
            ?.map((value) => value * (sensor === 'mag' ? setup.fieldStrength : 1));
          rows.push(values ? [...values, 0] : [NaN, NaN, Number(epoch[sensor].axes[axis].count > 0)]);
        }
      },
    };
    while (!filter.isDone) filter.step(trajectory);
  }
  return {
    timeS: Float64Array.from(timeS),
    channels: columns.map(({ id, rows }) => ({
      id,
      innovation: Float32Array.from(rows, (row) => row[0]),
      sigma: Float32Array.from(rows, (row) => row[1]),
      dropped: Uint8Array.from(rows, (row) => row[2]),
    })),
  };
}
