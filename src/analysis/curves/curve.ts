import { longestStepS } from '../../math/series.ts';
import { quantile } from '../../math/statistics.ts';

export type Values = Float32Array | Float64Array;

/** This many entries of one level of a pyramid make one of the next. */
export const FAN_OUT_BITS = 4;
export const FAN_OUT = 1 << FAN_OUT_BITS;

/** For each block of samples, its least and its greatest value, and which samples they are. */
export interface Level {
  readonly low: Values;
  readonly high: Values;
  /** Null at the foot of the pyramid, where a block is one sample. */
  readonly lowAt: Uint32Array | null;
  readonly highAt: Uint32Array | null;
}

/** Samples made ready to be drawn at any zoom in a time that does not depend on their number. */
export interface Curve {
  readonly timeS: Float64Array;
  /** All finite. */
  readonly values: Values;
  /** The samples that the line must not be drawn into, ascending. */
  readonly breaks: Uint32Array;
  /** A step longer than this is a gap. */
  readonly gapS: number;
  readonly pyramid: readonly Level[];
}

export interface CurveOptions {
  /** For an angle, the size of a step that is a wrap rather than a turn. */
  readonly wrapsAt?: number;
}

export const ANGLE_DEG: CurveOptions = { wrapsAt: 180 };

/** Takes rising times. Values that are not finite are no samples. */
export function makeCurve(allTimeS: Float64Array, allValues: Values, { wrapsAt = Infinity }: CurveOptions = {}): Curve {
  const { timeS, values } = finiteOnly(allTimeS, allValues);
  const gapS = gapOf(timeS);
  const breaks: number[] = [];
  for (let i = 1; i < values.length; i++) {
    if (timeS[i] - timeS[i - 1] > gapS || Math.abs(values[i] - values[i - 1]) > wrapsAt) breaks.push(i);
  }
  return { timeS, values, breaks: Uint32Array.from(breaks), gapS, pyramid: pyramidOf(values) };
}

export function emptyCurve(): Curve {
  return makeCurve(new Float64Array(0), new Float32Array(0));
}

function finiteOnly(timeS: Float64Array, values: Values): Pick<Curve, 'timeS' | 'values'> {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) count++;
  if (count === values.length) return { timeS, values };
  const kept = { timeS: new Float64Array(count), values: values.slice(0, count) };
  for (let i = 0, row = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    kept.timeS[row] = timeS[i];
    kept.values[row++] = values[i];
  }
  return kept;
}

/** Topics that are logged on change come in bursts, so their usual long step is no gap either. */
function gapOf(timeS: Float64Array): number {
  const stride = Math.ceil(timeS.length / 500);
  const steps: number[] = [];
  for (let i = 1; i < timeS.length; i += stride) steps.push(timeS[i] - timeS[i - 1]);
  return Math.max(longestStepS(timeS), 3 * quantile(steps, 0.9) || 0);
}

function pyramidOf(values: Values): Level[] {
  const levels: Level[] = [{ low: values, high: values, lowAt: null, highAt: null }];
  while (levels[levels.length - 1].low.length >= FAN_OUT) levels.push(levelAbove(levels[levels.length - 1]));
  return levels;
}

function levelAbove(below: Level): Level {
  const blocks = below.low.length >> FAN_OUT_BITS;
  const [low, high] = [below.low.slice(0, blocks), below.high.slice(0, blocks)];
  const [lowAt, highAt] = [new Uint32Array(blocks), new Uint32Array(blocks)];
  const { low: lows, high: highs } = below;
  for (let block = 0; block < blocks; block++) {
    let least = block << FAN_OUT_BITS;
    let greatest = least;
    let lowest = lows[least];
    let highest = highs[least];
    for (let i = least + 1, end = least + FAN_OUT; i < end; i++) {
      if (lows[i] < lowest) lowest = lows[(least = i)];
      if (highs[i] > highest) highest = highs[(greatest = i)];
    }
    low[block] = lowest;
    high[block] = highest;
    lowAt[block] = below.lowAt ? below.lowAt[least] : least;
    highAt[block] = below.highAt ? below.highAt[greatest] : greatest;
  }
  return { low, high, lowAt, highAt };
}
