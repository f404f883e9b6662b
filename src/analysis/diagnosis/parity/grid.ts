/** The three sensors on one coarse, even clock, which makes it cheap to try a thousand explanations of a misfit. */
import type { VectorSensor } from '../../../faults/fault.ts';
import type { Sensors } from '../../../flight/flight.ts';
import { indexAtOrAfter, longestStepS, type Interval, type VectorSeries } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import type { Vector3 } from '../../../math/vector.ts';
import { expectedForce, type ExpectedForce } from './expected-force.ts';
import { STEPS_PER_TICK, STEP_S, TICK_S, type Clock } from './clock.ts';

/** The mean of each step, NaN where there is none. Repairs change it in place. */
type Columns = readonly [Float32Array, Float32Array, Float32Array];

export interface Grid extends Clock, Readonly<Record<VectorSensor, Columns>> {
  readonly force: ExpectedForce;
}

export function buildGrid(sensors: Sensors, span: Interval, field: Vector3 | null, magLagS: number): Grid {
  const clock = { startS: span.startS, ticks: Math.floor((span.endS - span.startS) / TICK_S) };
  return {
    ...clock,
    gyro: spreadOverSteps(sensors.gyro, clock),
    accel: spreadOverSteps(sensors.accel, clock),
    mag: dropIntoSteps(sensors.mag, clock, magLagS),
    force: expectedForce(sensors.gnss, sensors.mag ? field : null, clock),
  };
}

/** Takes an axis out of every comparison over an interval. */
export function blank(grid: Grid, sensor: VectorSensor, axis: number, { startS, endS }: Interval): void {
  const column = grid[sensor][axis];
  const stepAt = (timeS: number): number => clamp((timeS - grid.startS) / STEP_S, 0, column.length);
  column.fill(NaN, Math.floor(stepAt(startS - TICK_S)), Math.ceil(stepAt(endS + TICK_S)));
}

function emptySteps({ ticks }: Clock): Columns {
  const column = (): Float32Array => new Float32Array(ticks * STEPS_PER_TICK).fill(NaN);
  return [column(), column(), column()];
}

/** For samples that stand for the whole interval that ends at them. */
function spreadOverSteps(series: VectorSeries | null, clock: Clock): Columns {
  const steps = emptySteps(clock);
  if (!series) return steps;
  const { timeS } = series;
  const gapS = longestStepS(timeS);
  series.axes.forEach((values, axis) => {
    let i = Math.max(1, indexAtOrAfter(timeS, clock.startS));
    for (let step = 0; step < steps[axis].length; step++) {
      let atS = clock.startS + step * STEP_S;
      const endS = atS + STEP_S;
      let sum = timeS[i - 1] > atS + STEP_S / 2 ? NaN : 0;
      for (; i < timeS.length; i++) {
        const untilS = Math.min(timeS[i], endS);
        sum += timeS[i] - timeS[i - 1] > gapS ? NaN : values[i] * (untilS - atS);
        atS = untilS;
        if (timeS[i] >= endS) break;
      }
      if (i < timeS.length) steps[axis][step] = sum / STEP_S;
    }
  });
  return steps;
}

/** For samples that stand for one moment, which was `lagS` before their time. */
export function dropIntoSteps(series: VectorSeries | null, clock: Clock, lagS: number): Columns {
  const steps = emptySteps(clock);
  if (!series) return steps;
  const { timeS } = series;
  series.axes.forEach((values, axis) => {
    let i = indexAtOrAfter(timeS, clock.startS + lagS);
    for (let step = 0; step < steps[axis].length; step++) {
      const endS = clock.startS + lagS + (step + 1) * STEP_S;
      const first = i;
      let sum = 0;
      for (; i < timeS.length && timeS[i] < endS; i++) sum += values[i];
      if (i > first) steps[axis][step] = sum / (i - first);
    }
  });
  return steps;
}
