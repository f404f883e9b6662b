import { secondsText } from '../../base/words.ts';
import type { Interval } from '../../math/series.ts';

/** "0.3 rad/s". */
export function amountText(value: number, unit = '', digits = 2): string {
  return `${Number(value.toPrecision(digits))} ${unit}`.trim().replace(/^-/, '−');
}

export function spanText({ startS, endS }: Interval): string {
  const [from, to] = [startS, endS].map(secondsText);
  return from === to ? `at ${from}` : `from ${from} to ${to}`;
}

export function sentences(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
