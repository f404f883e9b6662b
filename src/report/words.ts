import type { ReplaySummary } from '../analysis/replay/result.ts';
import { secondsText } from '../base/words.ts';

export const NO_VALUE = '–';
export const IN_THE_JSON = 'listed in the JSON form of this report';

/** "62 s", or "62–75.5 s". */
export function spanText(startS: number, endS: number | null): string {
  const [start, end] = [secondsText(startS), secondsText(endS ?? startS)];
  return start === end ? start : `${start.replace(' s', '')}–${end}`;
}

/** "2025-06-14 09:30 UTC". Null for a time that no calendar holds. */
export function utcText(utcMs: number): string | null {
  const date = new Date(utcMs);
  return Number.isNaN(date.getTime()) ? null : `${date.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

/** Keeps each number on one line with its unit. */
export function unbroken(text: string): string {
  return text.replace(/(\d) (?=(s|ms|Hz|m|A|rad|gauss)\b)/g, '$1\u00a0');
}

export function significant(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits))).replace('-', '−');
}

export function scenarioHeading({ scenario }: ReplaySummary, index: number): string {
  return `Scenario ${scenarioLetter(index)}${scenario.name && `: ${scenario.name}`}`;
}

/** A, B, C: how tables and charts name the scenarios. */
export function scenarioLetter(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : String(index + 1);
}
