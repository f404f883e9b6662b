import type { ObservabilityWindow, WeakSpan } from '../../../src/observability/result.ts';

export const GRADE_TONES = { observable: 'good', weak: 'caution', unobservable: 'bad' } as const;

const middleOf = ({ start, end }: ObservabilityWindow): number => (start + end) / 2;

/** Of the windows that hold a time, the one centred nearest to it. */
export function windowAt(windows: readonly ObservabilityWindow[], atS: number): ObservabilityWindow | undefined {
  const distanceS = (window: ObservabilityWindow): number => Math.abs(middleOf(window) - atS);
  // The first gyro sample can come a moment after the log's start.
  const holding = windows.filter((window) => distanceS(window) <= 0.55 * (window.end - window.start));
  return holding.sort((a, b) => distanceS(a) - distanceS(b))[0];
}

/** As "heading unobservable". */
export function weaknessLabel({ weakestAxisName, grade }: Pick<WeakSpan, 'weakestAxisName' | 'grade'>): string {
  return `${weakestAxisName} ${grade === 'weak' ? 'weakly observable' : grade}`;
}

export function eigenvalueText(value: number): string {
  if (value === 0) return '0';
  return value < 0.001 ? value.toExponential(0).replace('-', '−') : value.toFixed(3);
}
