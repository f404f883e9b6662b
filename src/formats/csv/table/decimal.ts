/** Decimal digits to the nearest double, without a string. */

/** The first power of ten that no double holds. The table gives NaN for it: a branch to NaN would box every result. */
const INEXACT = 23;
const EXACT_POWERS = Float64Array.from({ length: INEXACT + 1 }, (_, exponent) =>
  exponent < INEXACT ? Number(`1e${exponent}`) : NaN,
);

/** This many digits fit a 32-bit integer. */
export const INTEGER_DIGITS = 9;
/** Fifteen digits are exact in a double. */
const FULL_LEADING = 1e14;
const TRAILING_DIGITS = 6;
const ZERO = 48;

/** `digits` times ten to the `exponent`. Both operands are exact, so the one operation rounds correctly. */
export function shortDecimal(digits: number, exponent: number): number {
  const power = EXACT_POWERS[Math.min(Math.abs(exponent), INEXACT)];
  return exponent < 0 ? digits / power : digits * power;
}

/**
 * The same for the digits from `from` up to `to`, passing over the mark at `markAt`. Both give NaN where it takes more
 * than doubles can do exactly.
 */
export function longDecimal(bytes: Uint8Array, from: number, to: number, markAt: number, exponent: number): number {
  let leading = 0;
  let trailing = 0;
  let trailingCount = 0;
  let at = from;
  for (; at < to && leading < FULL_LEADING; at++) if (at !== markAt) leading = leading * 10 + (bytes[at] - ZERO);
  for (; at < to; at++) {
    if (at === markAt) continue;
    trailing = trailing * 10 + (bytes[at] - ZERO);
    trailingCount++;
  }
  if (trailingCount === 0) return shortDecimal(leading, exponent);
  if (trailingCount > TRAILING_DIGITS || exponent > 0 || exponent <= -INEXACT) return NaN;

  // The 17 digits that Python prints: hold them as a sum of two doubles, and divide with the remainder.
  const high = leading * EXACT_POWERS[trailingCount];
  const low = productError(leading, EXACT_POWERS[trailingCount], high) + trailing;
  const divisor = EXACT_POWERS[-exponent];
  const quotient = high / divisor;
  const product = quotient * divisor;
  return quotient + (high - product - productError(quotient, divisor, product) + low) / divisor;
}

/** What rounding took from `product = a * b`, exactly (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
