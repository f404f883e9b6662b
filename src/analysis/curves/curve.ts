import { longestStepS } from '../../math/series.ts';
import { quantile } from '../../math/statistics.ts';

export type Values = Float32Array | Float64Array;

/** How many entries of one level of a pyramid make one of the next. */
export const FAN_OUT = 16;

/** For each block of samples, the indices of its least and its greatest. */
export interface Level {
  readonly least: Uint32Array;
  readonly greatest: Uint32Array;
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
  const levels: Level[] = [];
  for (let blocks = Math.floor(values.length / FAN_OUT); blocks > 0; blocks = Math.floor(blocks / FAN_OUT)) {
    const below = levels.at(-1);
    levels.push(below ? levelAbove(below, values, blocks) : lowestLevel(values, blocks));
  }
  return levels;
}

function lowestLevel(values: Values, blocks: number): Level {
  const level = { least: new Uint32Array(blocks), greatest: new Uint32Array(blocks) };
  for (let block = 0; block < blocks; block++) {
    let least = block * FAN_OUT;
    let greatest = least;
    let low = values[least];
    let high = low;
    for (let i = least + 1, end = least + FAN_OUT; i < end; i++) {
      const value = values[i];
      if (value < low) {
        low = value;
        least = i;
      } else if (value > high) {
        high = value;
        greatest = i;
      }
    }
    level.least[block] = least;
    level.greatest[block] = greatest;
  }
  return level;
}

function levelAbove(below: Level, values: Values, blocks: number): Level {
  const level = { least: new Uint32Array(blocks), greatest: new Uint32Array(blocks) };
  for (let block = 0; block < blocks; block++) {
    let least = below.least[block * FAN_OUT];
    let greatest = below.greatest[block * FAN_OUT];
    for (let i = block * FAN_OUT + 1; i < (block + 1) * FAN_OUT; i++) {
      if (values[below.least[i]] < values[least]) least = below.least[i];
      if (values[below.greatest[i]] > values[greatest]) greatest = below.greatest[i];
    }
    level.least[block] = least;
    level.greatest[block] = greatest;
  }
  return level;
}
