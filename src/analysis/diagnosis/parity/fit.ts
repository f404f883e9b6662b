/** Fits each single-axis explanation to a misfit. The cost has many hollows, so a coarse search comes first. */
import { VECTOR_SENSORS, type VectorSensor } from '../../../faults/fault.ts';
import type { TickRange } from './clock.ts';
import type { Bench, Misfit } from './misfit.ts';
import { isPlausible, MODELS, type Model, type Repair } from './repair.ts';

export interface Fit {
  readonly repair: Repair;
  readonly cost: number;
}

/** Offsets to start from: rad/s, m/s², and shares of the field. */
const OFFSETS: Readonly<Record<VectorSensor, readonly number[]>> = {
  gyro: [0.1, 0.25, 0.6, 1.5],
  accel: [1.2, 2.5, 5, 10],
  mag: [0.15, 0.3, 0.6, 1.3],
};
const FACTORS = [0.25, 0.5, 0.75, 1.4, 2];

export function bestOf<Item extends { readonly cost: number }>(fits: readonly Item[]): Item {
  return fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best));
}

export function fitOf(misfit: Misfit, repair: Repair): Fit {
  return { repair, cost: isPlausible(repair) ? misfit.cost(repair) : Infinity };
}

/** For each axis of these sensors and each model, the best of the starting values over the best of the intervals. */
export function roughFits(misfit: Misfit, intervals: readonly TickRange[], sensors = VECTOR_SENSORS.slice()): Fit[] {
  return sensors.flatMap((sensor) =>
    [0, 1, 2].flatMap((axis) => MODELS.map((model) => roughFit(misfit, { sensor, axis, model }, intervals))),
  );
}

export function roughFit(
  misfit: Misfit,
  guess: Pick<Repair, 'sensor' | 'axis' | 'model'>,
  intervals: readonly TickRange[],
): Fit {
  const values = startingValues(misfit.bench, guess.sensor, guess.model);
  return bestOf(
    intervals.flatMap(({ from, to }) => values.map((value) => fitOf(misfit, { ...guess, value, from, to }))),
  );
}

function startingValues(bench: Bench, sensor: VectorSensor, model: Model): readonly number[] {
  if (model !== 'bias') return model === 'scale' ? FACTORS : [-1];
  const unit = sensor === 'mag' ? bench.fieldStrength : 1;
  return OFFSETS[sensor].flatMap((offset) => [offset * unit, -offset * unit]);
}

/** Steps the value up or down by ever smaller ratios. */
export function refineValue(misfit: Misfit, start: Fit, rounds = 5): Fit {
  if (start.repair.model === 'inverted') return start;
  let best = start;
  for (let round = 0, ratio = start.repair.model === 'bias' ? 1.4 : 1.2; round < rounds; round++, ratio **= 0.55) {
    const { repair } = best;
    const larger = fitOf(misfit, { ...repair, value: repair.value * ratio });
    best = larger.cost < best.cost ? larger : bestOf([best, fitOf(misfit, { ...repair, value: repair.value / ratio })]);
  }
  return best;
}

/** Moves each finite end by ever smaller strides, in ticks. */
export function refineEnds(misfit: Misfit, start: Fit, strides: readonly number[] = [8, 4, 2, 1, 0.5]): Fit {
  let best = start;
  for (const end of ['from', 'to'] as const) {
    if (!Number.isFinite(best.repair[end])) continue;
    for (const stride of strides) {
      const moved = [stride, -stride].map((shift) => ({ ...best.repair, [end]: best.repair[end] + shift }));
      best = bestOf([best, ...moved.filter(({ from, to }) => from < to).map((repair) => fitOf(misfit, repair))]);
    }
  }
  return best;
}

export function refine(misfit: Misfit, start: Fit): Fit {
  return refineValue(misfit, refineEnds(misfit, start));
}
