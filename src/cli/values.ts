/** Parsers of option values. What they refuse is wrong usage. */
import { InvalidArgumentError } from 'commander';
import type { Interval } from '../math/series.ts';

export function anyNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number, with a point for decimals.');
  return value;
}

export function positiveNumber(text: string): number {
  const value = anyNumber(text);
  if (value <= 0) throw new InvalidArgumentError('It must be above zero.');
  return value;
}

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    const value = anyNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function numbers(count: number): (text: string) => number[] {
  return (text) => {
    const parts = text.split(',');
    if (parts.length !== count) throw new InvalidArgumentError(`It must be ${count} numbers with commas between them.`);
    return parts.map(anyNumber);
  };
}

/** "240..255", in seconds. */
export function interval(text: string): Interval {
  const [startS, endS, ...more] = text.split('..').map(anyNumber);
  if (endS > startS && more.length === 0) return { startS, endS };
  throw new InvalidArgumentError('It must be two times in seconds, the earlier first, as 240..255.');
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
