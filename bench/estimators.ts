import { observe } from '../src/analysis/replay/observe.ts';
import { estimateAll } from '../src/estimation/estimate.ts';
import type { EstimatorName } from '../src/estimation/estimator.ts';
import { ESTIMATORS } from '../src/estimation/estimators.ts';
import { LiteralFilter, literalSteps } from '../src/estimation/paper/literal.ts';
import type { Flight } from '../src/flight/flight.ts';
import { median } from '../src/math/statistics.ts';
import { prepareInput } from '../src/scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';
import { simulateFlight } from '../src/simulation/simulate-flight.ts';
import { rateText, secondsByRound, type Row } from './measure.ts';

export const TEN_MINUTES = { durationS: 600, rateHz: 250, seed: 1 } as const;
const LITERAL_STEPS = 5000;
const ROUNDS = 15;
const WINDOWS_S = [1, 10, 100];

/** One estimator over a whole flight, and nothing else. */
export function bareReplay(flight: Flight, estimator: EstimatorName): () => unknown {
  const input = prepareInput(flight, { ...DEFAULT_SCENARIO, estimator });
  return () => estimateAll(ESTIMATORS[estimator], input);
}

export async function benchEstimators(): Promise<Row[]> {
  const flight = simulateFlight(TEN_MINUTES);
  const estimate = estimateAll(ESTIMATORS.paper, prepareInput(flight, DEFAULT_SCENARIO));
  const [literalS, ...times] = await secondsByRound(
    ROUNDS,
    literalReplay(flight),
    ...(['paper', 'robust', 'smoother'] as const).map((name) => bareReplay(flight, name)),
    ...WINDOWS_S.map((windowS) => () => observe(flight, { ...DEFAULT_SCENARIO, windowS }, estimate)),
  );
  const [paper, robust, smoother, ...gramians] = times.map((each) => ratesOf(estimate.timeS.length, each));
  const row = (work: string, measured: number[], against: string, baseline: number[], least: number): Row => ({
    work,
    measured: rateText(median(measured), 'samples'),
    baseline: `${against}: ${rateText(median(baseline), 'samples')}`,
    // Taken within each round, since a virtual machine's speed can double from one second to the next.
    ratio: median(measured.map((rate, round) => rate / baseline[round])),
    target: ['at least', least],
  });
  return [
    row('paper', paper, 'literal', ratesOf(LITERAL_STEPS, literalS), 150),
    row('robust', robust, 'paper', paper, 0.7),
    row('smoother', smoother, 'robust', robust, 0.4),
    ...WINDOWS_S.map((windowS, index) => row(`Gramians, windows of ${windowS} s`, gramians[index], 'paper', paper, 2)),
  ];
}

function ratesOf(samples: number, timesS: readonly number[]): number[] {
  return timesS.map((seconds) => samples / seconds);
}

function literalReplay(flight: Flight): () => void {
  const all = literalSteps(prepareInput(flight, { ...DEFAULT_SCENARIO, estimator: 'paper' }));
  const steps = Array.from({ length: LITERAL_STEPS }, () => all.next().value);
  return () => {
    const filter = new LiteralFilter([1, 0, 0, 0, 1, 0, 0, 0, 1], 1);
    for (const step of steps) filter.step(step);
  };
}
