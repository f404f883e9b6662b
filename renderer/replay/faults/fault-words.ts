import type { Fault } from '../../../src/faults/fault.ts';
import { useTimeline } from '../../stores/timeline.ts';

/** When a fault acts, on the clock that is shown. */
export function whenText({ startS, endS }: Fault): string {
  const timeline = useTimeline();
  const decimals = Math.max(...[startS, endS].map((timeS) => String(timeS).split('.')[1]?.length ?? 0));
  const text = (timeS: number): string => timeline.format(timeS, Math.min(decimals, 3));
  if (startS === undefined) return endS === undefined ? 'throughout' : `until ${text(endS)}`;
  return endS === undefined ? `from ${text(startS)}` : `${text(startS)} to ${text(endS)}`;
}
