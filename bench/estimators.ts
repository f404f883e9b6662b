import { observe } from '../src/analysis/replay/observe.ts';
import { estimateAll } from '../src/estimation/estimate.ts';
import type { EstimatorName } from '../src/estimation/estimator.ts';
import { ESTIMATORS } from '../src/estimation/estimators.ts';
import { LiteralFilter, literalSteps } from '../src/estimation/paper/literal.ts';
import type { Flight } from '../src/flight/flight.ts';
import { prepareInput } from '../src/scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';
import { simulateFlight } from '../src/simulation/simulate-flight.ts';
import { medianSeconds, rateText, type Row } from './measure.ts';

export const TEN_MINUTES = { durationS: 600, rateHz: 250, seed: 1 } as const;
const LITERAL_STEPS = 5000;
const WINDOWS_S = [1, 10, 100];

/** One estimator over a whole flight, and nothing else. */
export function bareReplay(flight: Flight, estimator: EstimatorName): () => unknown {
  const input = prepareInput(flight, { ...DEFAULT_SCENARIO, estimator });
  return () => estimateAll(ESTIMATORS[estimator], input);
}

export async function benchEstimators(): Promise<Row[]> {
  const flight = simulateFlight(TEN_MINUTES);
  const estimate = estimateAll(ESTIMATORS.paper, prepareInput(flight, DEFAULT_SCENARIO));
  const [literalS, ...times] = await medianSeconds(
    7,
    literalReplay(flight),
    ...(['paper', 'robust', 'smoother'] as const).map((name) => bareReplay(flight, name)),
    ...WINDOWS_S.map((windowS) => () => observe(flight, { ...DEFAULT_SCENARIO, windowS }, estimate)),
  );
  const [paper, robust, smoother, ...gramians] = times.map((seconds) => estimate.timeS.length / seconds);
  const row = (work: string, measured: number, against: string, baseline: number, least: number): Row => ({
    work,
    measured: rateText(measured, 'samples'),
    baseline: `${against}: ${rateText(baseline, 'samples')}`,
    ratio: measured / baseline,
    target: ['at least', least],
  });
  return [
    row('paper', paper, 'literal', LITERAL_STEPS / literalS, 150),
    row('robust', robust, 'paper', paper, 0.7),
    row('smoother', smoother, 'robust', robust, 0.4),
    ...WINDOWS_S.map((windowS, index) => row(`Gramians, windows of ${windowS} s`, gramians[index], 'paper', paper, 2)),
  ];
}

function literalReplay(flight: Flight): () => void {
  const all = literalSteps(prepareInput(flight, { ...DEFAULT_SCENARIO, estimator: 'paper' }));
  const steps = Array.from({ length: LITERAL_STEPS }, () => all.next().value);
  return () => {
    const filter = new LiteralFilter([1, 0, 0, 0, 1, 0, 0, 0, 1], 1);
    for (const step of steps) filter.step(step);
  };
}
