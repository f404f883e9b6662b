/** Decimal digits to the nearest double, without a string. */

const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** This many digits are exact in a double. */
export const LEADING_DIGITS = 15;
const TRAILING_DIGITS = 6;

/**
 * The digits of `leading` followed by the `trailingCount` digits of `trailing`, times ten to the `exponent`.
 * NaN where that takes more than doubles can do exactly.
 */
export function decimalValue(leading: number, trailing: number, trailingCount: number, exponent: number): number {
  if (exponent < -22 || exponent > 22) return NaN;
  // Both operands are exact, so the one operation rounds correctly.
  if (trailingCount === 0) return exponent < 0 ? leading / EXACT_POWERS[-exponent] : leading * EXACT_POWERS[exponent];
  if (trailingCount > TRAILING_DIGITS || exponent > 0) return NaN;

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
