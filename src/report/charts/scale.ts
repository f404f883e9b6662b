import type { Envelope } from '../../analysis/curves/envelope.ts';
import { clamp } from '../../math/statistics.ts';
import { multiplesBetween, ticksBetween } from '../../math/ticks.ts';

export interface Scale {
  readonly ticks: readonly number[];
  /** 0 at the top of the panel and 1 at its foot. What lies beyond is drawn on the edge. */
  readonly depthOf: (value: number) => number;
}

export function limitsOf(envelopes: readonly Envelope[]): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const { values } of envelopes) {
    for (const value of values) {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return [min, max];
}

export function linearScale(low: number, high: number, mostTicks: number, unit: string): Scale {
  const margin = 0.06 * (high - low) || 0.05 * Math.abs(high) || 1;
  const [min, max] = [low === 0 ? 0 : low - margin, high + margin];
  return {
    ticks: ticksBetween(min, max, mostTicks, unit),
    depthOf: (value) => clamp((max - value) / (max - min), 0, 1),
  };
}

/** Whole decades. Smaller values than `floor`, zero among them, are drawn at it. */
export function logScale(floor: number, ceiling: number, mostTicks: number): Scale {
  const [low, high] = [Math.log10(floor), Math.log10(ceiling)];
  const margin = 0.06 * (high - low);
  return {
    ticks: multiplesBetween(low, high, Math.ceil((high - low) / mostTicks)).map((power) => 10 ** power),
    depthOf: (value) => clamp((high + margin - Math.log10(Math.max(value, floor))) / (high - low + 2 * margin), 0, 1),
  };
}
