/** Numbers as people and spreadsheets spell them. */
import type { DecimalMark } from '../mapping.ts';
import { isAnyUnit } from '../units.ts';

const NO_VALUE = /^(|[+-]?nan(\(\w*\))?|n\/?a|null|none|nil|-+|[–—]|\?)$/i;
const WORDS = new Map([
  ['true', 1],
  ['false', 0],
  ['inf', Infinity],
  ['infinity', Infinity],
]);
/** Most cells, which need none of the work below. With three decimals, a point might set off thousands. */
const ORDINARY = /^-?(\d+|0\.\d+|\d+\.(\d\d?|\d{4,}))$/;
const DECIMAL = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/;
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[1-9]\d{0,2}((,\d{2,3})*,\d{3}|([ '’]\d{3})+)(\.\d*)?$/,
  ',': /^[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};
const LONGEST_NUMBER = 400;

export function isNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** NaN for a cell that says it has no value, and null for one that is no number. It may end in `unit`. */
export function parseNumber(text: string, decimalMark: DecimalMark, unit = ''): number | null {
  if (ORDINARY.test(text)) return Number(text);
  if (isNoValue(text)) return NaN;
  if (text.length > LONGEST_NUMBER) return null;
  const { sign, digits } = splitSign(unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text);
  if (GROUPED[decimalMark].test(digits)) {
    return sign * Number(digits.replace(decimalMark === '.' ? /[^\d.]/g : /[^\d,]/g, '').replace(',', '.'));
  }
  if (DECIMAL.test(digits)) return sign * Number(digits.replace(',', '.'));
  if (/^0x[\da-f]+$/.test(digits)) return sign * Number(digits);
  const word = WORDS.get(digits);
  return word === undefined ? null : sign * word;
}

/** With either decimal mark, and with or without a unit. */
export function isNumber(text: string): boolean {
  if (isNoValue(text)) return false;
  return parseNumber(text, '.') !== null || parseNumber(text, ',') !== null || unitAfter(text) !== '';
}

/** The unit typed beside a number, as the `m/s` of `12.5 m/s`; else nothing. */
export function unitAfter(text: string): string {
  if (ORDINARY.test(text)) return '';
  const unit = /^[-+−]?\d[\d.,]{0,40}(?:[eE][-+]?\d+)? ?([^\d\s.,+-]\S{0,12})$/.exec(text)?.[1] ?? '';
  return /^(%|°[CF]|V|h?Pa|Hz)$/.test(unit) || (/^[\p{L}°]/u.test(unit) && isAnyUnit(unit)) ? unit : '';
}

/** The decimal mark that a cell proves. `1,234` and `12` prove none. */
export function markShownBy(text: string, unit: string): DecimalMark | null {
  const [withPoint, withComma] = [parseNumber(text, '.', unit), parseNumber(text, ',', unit)];
  if (withPoint === null) return withComma === null ? null : ',';
  if (withComma === null) return '.';
  if (withPoint !== withComma) return null;
  return text.includes(',') ? ',' : text.includes('.') ? '.' : null;
}

function splitSign(text: string): { sign: number; digits: string } {
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−–‐‒]/g, '-')
    .replace(/^'|^="(.*)"$/, '$1')
    .trim();
  const negative = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(plain);
  if (!negative) return { sign: 1, digits: plain.replace(/^\+/, '') };
  return { sign: -1, digits: (negative[1] ?? negative[2] ?? negative[3]).trim() };
}
