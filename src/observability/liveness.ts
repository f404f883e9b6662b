import { indexAtOrAfter, longestStepS, typicalStepS, type Interval } from '../math/series.ts';

/** Which sample of a sensor speaks for each node. A channel counts by this, so its rate does not matter. */
export class Liveness {
  private readonly nodeTimeS: Float64Array;
  private readonly nearestByTimes = new Map<Float64Array, Int32Array>();

  constructor(nodeTimeS: Float64Array) {
    this.nodeTimeS = nodeTimeS;
  }

  /** For each node the nearest sample, or -1 in a gap, where there is no value, and in an outage. */
  samples(timeS: Float64Array, values: Float32Array, outages: readonly Interval[] = []): Int32Array {
    const nearest = this.nearestByTimes.get(timeS) ?? nearestSamples(timeS, this.nodeTimeS);
    this.nearestByTimes.set(timeS, nearest);
    const live = nearest.slice();
    for (let i = 0; i < live.length; i++) if (live[i] >= 0 && !Number.isFinite(values[live[i]])) live[i] = -1;
    return this.without(outages, live);
  }

  /** `samples` with -1 in the outages. */
  without(outages: readonly Interval[], samples: Int32Array): Int32Array {
    const { nodeTimeS } = this;
    const live = outages.length > 0 ? samples.slice() : samples;
    for (const { startS, endS } of outages)
      live.fill(-1, indexAtOrAfter(nodeTimeS, startS), indexAtOrAfter(nodeTimeS, endS));
    return live;
  }

  always(): Int32Array {
    return new Int32Array(this.nodeTimeS.length);
  }
}

/** -1 in a gap, and more than a step outside the samples. */
function nearestSamples(timeS: Float64Array, atS: Float64Array): Int32Array {
  const [stepS, gapS] = [typicalStepS(timeS) || 0, longestStepS(timeS)];
  const samples = new Int32Array(atS.length);
  for (let i = 0, next = indexAtOrAfter(timeS, atS[0]); i < atS.length; i++) {
    while (next < timeS.length && timeS[next] < atS[i]) next++;
    const sinceS = next > 0 ? atS[i] - timeS[next - 1] : Infinity;
    const untilS = next < timeS.length ? timeS[next] - atS[i] : Infinity;
    const isLive = sinceS + untilS <= gapS || Math.min(sinceS, untilS) <= stepS;
    samples[i] = isLive ? (sinceS < untilS ? next - 1 : next) : -1;
  }
  return samples;
}
