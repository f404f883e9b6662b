/** States that hold from one change to the next. */
import type { Change } from './signals.ts';

/** The first state holds before its own time too, since a log starts in the middle of things. */
export function stateAt<State>(changes: readonly Change<State>[], atS: number): State | undefined {
  let [low, high] = [1, changes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (changes[middle].timeS <= atS) low = middle + 1;
    else high = middle;
  }
  return changes.at(low - 1)?.state;
}

/** The changes of a state that follows from several others. Where it is undefined, the one before holds. */
export function combineChanges<State>(
  inputs: readonly (readonly Change<unknown>[])[],
  stateOf: (atS: number) => State | undefined,
): Change<State>[] {
  const timesS = Float64Array.from(inputs.flat(), ({ timeS }) => timeS).sort();
  return withoutRepeats(Array.from(timesS, (timeS) => ({ timeS, state: stateOf(timeS) })));
}

/** Leaves out each state that lasted less than `shortestS`: a damaged row, or a step on the way to the next. */
export function debounced<State>(changes: readonly Change<State>[], shortestS: number): Change<State>[] {
  return withoutRepeats(changes.filter(({ timeS }, i) => (changes.at(i + 1)?.timeS ?? Infinity) - timeS >= shortestS));
}

/** The same changes, with the first state holding from before the log starts. */
export function fromTheStart<State>(changes: readonly Change<State>[]): Change<State>[] {
  return changes.map((change, i) => (i === 0 ? { ...change, timeS: -Infinity } : change));
}

export function withoutRepeats<State>(changes: readonly Change<State | undefined>[]): Change<State>[] {
  const kept: Change<State>[] = [];
  for (const { timeS, state } of changes) {
    if (state !== undefined && state !== kept.at(-1)?.state) kept.push({ timeS, state });
  }
  return kept;
}
