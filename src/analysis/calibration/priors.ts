/** Every term is always in the model. Choosing one widens its prior from what a sound compass has to what a bad one may. */
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { SHARED, TERMS, type Term } from './model.ts';

const DEGREE = RADIANS_PER_DEGREE;

/** Standard deviations: shares of the field, radians and seconds. */
const PRIORS: Readonly<Record<Term, { readonly usual: number; readonly wide: number }>> = {
  offsets: { usual: 0.02, wide: 1 },
  scale: { usual: 0.02, wide: 0.2 },
  softIron: { usual: 0.01, wide: 0.08 },
  current: { usual: 0.005, wide: 0.4 },
  throttle: { usual: 0.005, wide: 0.4 },
  alignment: { usual: 1.5 * DEGREE, wide: 12 * DEGREE },
  delay: { usual: 0.15, wide: 0.15 },
  strength: { usual: 0.01, wide: 0.5 },
  dip: { usual: 0.7 * DEGREE, wide: 45 * DEGREE },
  north: { usual: 2 * DEGREE, wide: 10 * DEGREE },
};

/** The unknowns that are free to be large, by their index. */
export type Freedom = ReadonlySet<number>;

export function indicesOf(...terms: readonly Term[]): number[] {
  return terms.flatMap((term) => Array.from({ length: TERMS[term].size }, (_, i) => TERMS[term].at + i));
}

export function isFree(freedom: Freedom, term: Term): boolean {
  return indicesOf(term).some((index) => freedom.has(index));
}

export function priorOf(free: Iterable<number>): Float64Array {
  const [prior, freedom] = [new Float64Array(SHARED), new Set(free)];
  for (const [term, { usual, wide }] of Object.entries(PRIORS)) {
    for (const index of indicesOf(term as Term)) prior[index] = freedom.has(index) ? wide : usual;
  }
  return prior;
}
