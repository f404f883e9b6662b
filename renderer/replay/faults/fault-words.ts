import type { Fault } from '../../../src/faults/fault.ts';
import { exactTimeText } from '../../charts/time-scale.ts';
import { useTimeline } from '../../stores/timeline.ts';

/** When a fault acts, on the clock that is shown. */
export function whenText({ startS, endS }: Fault): string {
  const text = (timeS: number): string => exactTimeText(timeS, useTimeline().utcOriginMs);
  if (startS === undefined) return endS === undefined ? 'throughout' : `until ${text(endS)}`;
  return endS === undefined ? `from ${text(startS)}` : `${text(startS)} to ${text(endS)}`;
}
