import type { Encoding } from '../records/layout.ts';

/** What a FMTU record says of one type of message: a character a column. */
export interface Units {
  readonly unitIds: string;
  readonly multiplierIds: string;
}

// prettier-ignore
const UNITS: Readonly<Record<string, string | undefined>> = {
  A: 'A', a: 'Ah', b: 'B', B: 'B/s', d: 'deg', D: 'deg', U: 'deg', h: 'deg', k: 'deg/s', e: 'deg/s²', r: 'rad',
  E: 'rad/s', L: 'rad/s²', G: 'gauss', i: 'A·s', J: 'J', l: 'l', y: 'l/s', m: 'm', n: 'm/s', o: 'm/s²', O: '°C',
  '%': '%', s: 's', Y: 'µs', q: 'rpm', u: 'ppm', v: 'V', P: 'Pa', w: 'Ω', W: 'W', X: 'Wh', z: 'Hz',
};
/** The multipliers that a prefix can express, as powers of ten. */
const POWERS: Readonly<Record<string, number | undefined>> = { 0: 0, B: -2, C: -3, F: -6, G: -7 };
const PREFIXES: Readonly<Record<number, string | undefined>> = { 0: '', [-2]: 'c', [-3]: 'm', [-6]: 'µ' };
const [NO_MULTIPLIER, UNKNOWN_MULTIPLIER] = ['-', '?'];

/**
 * The unit of a column's value. The multiplier never scales the value, since it repeats what the format letter does
 * and is sometimes wrong. Where the two disagree, no unit is claimed.
 */
export function unitOf(
  unitId: string,
  multiplierId: string,
  stored: { readonly encoding: Encoding; readonly divisor?: number } | undefined,
): string | undefined {
  const unit = UNITS[unitId];
  if (!unit || !stored || stored.encoding === 'text') return undefined;
  if (multiplierId === NO_MULTIPLIER) return unit;
  if (multiplierId === UNKNOWN_MULTIPLIER)
    return stored.divisor || stored.encoding.startsWith('float') ? unit : undefined;
  const power = POWERS[multiplierId];
  if (power === undefined) return undefined;
  if (stored.divisor) return stored.divisor === 10 ** -power ? unit : undefined;
  const prefix = PREFIXES[power];
  return prefix === undefined || (prefix && !/^[a-z]/i.test(unit)) ? undefined : prefix + unit;
}
