/** Which errors this flight shows, and which it cannot tell. */
import type { PowerSignal } from '../../scenario/compass-correction.ts';
import type { Fit } from './fit.ts';
import { SHARED, type Term } from './model.ts';
import { solve, weightedSum, type Solution } from './normal-equations.ts';
import { indicesOf, priorOf, type Freedom } from './priors.ts';
import { THRESHOLDS } from './thresholds.ts';

/** What may be fitted for one compass. */
export interface Candidates {
  /** Properties of the Earth's field that the log does not give. */
  readonly unknown: readonly Term[];
  readonly iron: readonly ('scale' | 'softIron')[];
  readonly power: readonly PowerSignal[];
}

/** The set of terms with the most evidence, each having paid its odds; less the unknowns that stay too uncertain. */
export function selectTerms({ equations, weights }: Fit, { unknown, iron, power }: Candidates): Freedom {
  const sum = weightedSum(equations, weights);
  const ironChoices = iron.reduce<Term[][]>((sets, term) => [...sets, ...sets.map((set) => [...set, term])], [[]]);
  const powerChoices: Term[][] = [[], ...power.map((signal) => [signal])];
  const choices = ironChoices
    .flatMap((terms) => powerChoices.map((more) => [...terms, ...more]))
    .flatMap((terms): Term[][] => [terms, [...terms, 'alignment']]);
  const scored = choices.map((terms) => {
    const free = indicesOf('offsets', ...terms, ...unknown);
    const { logEvidence, cost } = solve(sum, priorOf(free));
    const isStandIn = terms.includes('throttle') && power.includes('current');
    const handicap = isStandIn ? THRESHOLDS.logOdds + (THRESHOLDS.throttleHandicap * cost) / 2 : 0;
    return { free, score: logEvidence - THRESHOLDS.logOdds * terms.length - handicap };
  });
  const free = new Set(scored.reduce((best, choice) => (choice.score > best.score ? choice : best)).free);

  // Two unknowns that cannot be told apart are both uncertain, so they go one at a time.
  const kept = indicesOf(...unknown);
  for (;;) {
    const solution = solve(sum, priorOf(free));
    const worst = [...free]
      .filter((index) => !kept.includes(index))
      .sort((one, other) => sigmaOf(solution, other) - sigmaOf(solution, one))
      .at(0);
    if (worst === undefined || sigmaOf(solution, worst) <= THRESHOLDS.mostSigma) return free;
    free.delete(worst);
  }
}

export function sigmaOf({ covariance }: Solution, index: number): number {
  return Math.sqrt(covariance[index * (SHARED + 1)]);
}
