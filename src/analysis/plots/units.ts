import { DEGREES_PER_RADIAN } from '../../math/vector.ts';

/** Units that may share an axis: each with the unit that they are then drawn in, and the factor to it. */
const CONVERSIONS: ReadonlyMap<string, readonly [string, number]> = new Map([
  ['rad', ['deg', DEGREES_PER_RADIAN]],
  ['cdeg', ['deg', 0.01]],
  ['rad/s', ['deg/s', DEGREES_PER_RADIAN]],
  ['rad/s²', ['deg/s²', DEGREES_PER_RADIAN]],
  ['cm', ['m', 0.01]],
  ['mm', ['m', 0.001]],
  ['cm/s', ['m/s', 0.01]],
  ['cm/s²', ['m/s²', 0.01]],
  ['mgauss', ['gauss', 0.001]],
  ['mV', ['V', 0.001]],
]);

const conversionOf = (unit: string): readonly [string, number] => CONVERSIONS.get(unit) ?? [unit, 1];

/** `deg` for both `rad` and `deg`. */
export const commonUnitOf = (unit: string): string => conversionOf(unit)[0];

/** 1 between units of different quantities. */
export function factorBetween(from: string, to: string): number {
  return commonUnitOf(from) === commonUnitOf(to) ? conversionOf(from)[1] / conversionOf(to)[1] : 1;
}
