import type { Incident, LastPosition } from '../analysis/investigation/result.ts';
import type { ReplaySummary } from '../analysis/replay/result.ts';
import { QUANTITY, secondsText } from '../base/words.ts';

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

/** "09:30:12.4". */
export function utcClockText(utcMs: number): string {
  const date = new Date(100 * Math.round(utcMs / 100));
  return Number.isNaN(date.getTime()) ? NO_VALUE : date.toISOString().slice(-13, -3);
}

export function coordinatesText(latitudeDeg: number, longitudeDeg: number): string {
  const text = (angleDeg: number, sides: string): string =>
    `${Math.abs(angleDeg).toFixed(5)}°\u00a0${sides[angleDeg < 0 ? 1 : 0]}`;
  return `${text(latitudeDeg, 'NS')}, ${text(longitudeDeg, 'EW')}`;
}

export function lastPositionText(position: LastPosition): string {
  const { time, latitudeDeg, longitudeDeg, heightM, groundSpeedMS, courseDeg } = position;
  const course = courseDeg === null ? '' : ` on a course of ${Math.round(courseDeg + 360) % 360}°`;
  const parts = [
    `${coordinatesText(latitudeDeg, longitudeDeg)} at ${secondsText(time)}`,
    heightM !== null &&
      Math.abs(heightM) >= 2 &&
      `${Math.round(Math.abs(heightM))} m ${heightM < 0 ? 'below' : 'above'} the take-off`,
    groundSpeedMS !== null && groundSpeedMS >= 1 && `moving at ${Math.round(groundSpeedMS)} m/s${course}`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

export function confidenceText({ confidence }: Incident): string {
  return confidence === 'high'
    ? 'High: the evidence in the log leaves no other cause.'
    : 'Low: this is the most likely cause, but the log does not rule out others.';
}

/** Keeps each number on one line with its unit. */
export function unbroken(text: string): string {
  return text.replace(QUANTITY, (quantity) => quantity.replace(' ', '\u00a0'));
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
