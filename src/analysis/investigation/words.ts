/** Quantities as an account writes them, with no more digits than a log supports. */
import { secondsText } from '../../base/words.ts';
import type { Interval } from '../../math/series.ts';

const rounded = (value: number): string => String(Number(value.toFixed(Math.abs(value) < 9.95 ? 1 : 0)));

export const metresText = (lengthM: number): string => `${rounded(lengthM)} m`;
export const speedText = (speedMS: number): string => `${rounded(speedMS)} m/s`;
export const loadText = (loadG: number): string => `${rounded(loadG)} g`;
export const voltsText = (voltageV: number): string => `${voltageV.toFixed(1)} V`;
export const spanText = ({ startS, endS }: Interval): string => `from ${secondsText(startS)} to ${secondsText(endS)}`;

/** Joins those that apply. */
export function sentences(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
