/**
 * The compass against the turns of the replay, which over a second or two are the gyro's. In the body the Earth's field
 * moves as `m₂ = ΔRᵀ m₁`, whatever the heading. With offsets `o` and interference `c` for each ampere of the current `I`:
 *
 *     m₂ − ΔRᵀ m₁ = (1 − ΔRᵀ) o + (I₂ − I₁ ΔRᵀ) c
 */
import { AttitudeCursor } from '../../../math/attitude-cursor.ts';
import { conjugate, multiply, rotate, type Quaternion } from '../../../math/quaternion.ts';
import { indexAtOrAfter, vectorAt, type AttitudeSeries, type Series, type VectorSeries } from '../../../math/series.ts';
import { subtract, type Vector3 } from '../../../math/vector.ts';
import { NO_SAMPLES, resampled } from '../blocks.ts';
import { Regression } from '../regression.ts';

const STEP_S = 0.2;
const LAG_STEPS = 10;
const MOST_SAMPLES = 20_000;
const UNIT_AXES = [0, 1, 2].map((axis): Vector3 => [+(axis === 0), +(axis === 1), +(axis === 2)]);

type Factor = (sample: CompassSample) => number;

export interface CompassSample {
  readonly timeS: number;
  readonly reading: Vector3;
  readonly attitude: Quaternion;
  /** NaN where the log has none. */
  readonly amperes: number;
}

export interface Turn {
  readonly from: CompassSample;
  readonly to: CompassSample;
  /** `ΔRᵀ`. */
  readonly rotation: Quaternion;
}

/** A few a second, and only whole ones. */
export function compassSamples(mag: VectorSeries, replay: AttitudeSeries, current: Series | null): CompassSample[] {
  const { timeS } = mag;
  const cursor = new AttitudeCursor(replay);
  const stepS = Math.max(STEP_S, (timeS[timeS.length - 1] - timeS[0]) / MOST_SAMPLES);
  const samples: Omit<CompassSample, 'amperes'>[] = [];
  for (let i = 0; i < timeS.length; i = Math.max(i + 1, indexAtOrAfter(timeS, timeS[i] + 0.9 * stepS))) {
    const reading = vectorAt(mag, i);
    const attitude = reading.every(Number.isFinite) && cursor.at(timeS[i]);
    if (attitude) samples.push({ timeS: timeS[i], reading, attitude });
  }
  const timesS = Float64Array.from(samples, (sample) => sample.timeS);
  const amperes = resampled(current ?? NO_SAMPLES, timesS);
  return samples.map((sample, i) => ({ ...sample, amperes: amperes[i] }));
}

export function turnsOf(samples: readonly CompassSample[]): Turn[] {
  const timeS = samples.map((sample) => sample.timeS);
  return samples.flatMap((from) => {
    const to = samples.at(indexAtOrAfter(timeS, from.timeS + LAG_STEPS * STEP_S));
    return to && to.timeS - from.timeS < 2 * LAG_STEPS * STEP_S
      ? { from, to, rotation: multiply(conjugate(to.attitude), from.attitude) }
      : [];
  });
}

/** `m₂ − ΔRᵀ m₁`, for any vector that is fixed to a sample. */
export function residualOf({ from, to, rotation }: Turn, vectorOf: (sample: CompassSample) => Vector3): Vector3 {
  return subtract(vectorOf(to), rotate(rotation, vectorOf(from)));
}

/** Fits a vector for each of the `factors` of a sample: 1 for offsets, and the current for interference. */
export function fitTurns(
  turns: readonly Turn[],
  readingOf: (sample: CompassSample) => Vector3,
  factors: readonly Factor[],
): { vectors: Vector3[]; meanSquare: number; explained: number } {
  const regression = new Regression(3 * factors.length);
  for (const turn of turns) {
    const turned = UNIT_AXES.map((axis) => rotate(turn.rotation, axis));
    residualOf(turn, readingOf).forEach((value, row) => {
      const rowOf = (factor: Factor): number[] =>
        turned.map((column, axis) => (axis === row ? factor(turn.to) : 0) - factor(turn.from) * column[row]);
      regression.add(factors.flatMap(rowOf), value);
    });
  }
  const { coefficients: c, ...fit } = regression.solve(0.1);
  return { vectors: factors.map((_, i) => [c[3 * i], c[3 * i + 1], c[3 * i + 2]]), ...fit };
}
