import { Filter } from '../filter.ts';

/** What the filter has learnt by the end: `count` states from `first`. */
export function learnt(input, first, count) {
  const filter = new Filter(input);
  const { trail, kalman } = filter.core;
  while (trail.next < trail.timeS.length) {
    filter.integrate(trail.timeS.length);
    if (trail.isEpochOver) filter.closeEpoch();
  }
  return [...kalman.state.subarray(first, first + count)];
}
