import { typicalError } from '../estimation/measurements/noise.ts';
import { eigensystem3, eigenvalues, eigenvalues3 } from '../math/symmetric-eigen.ts';
import { DEGREES_PER_RADIAN, dot, type Vector3 } from '../math/vector.ts';
import type { ChannelIntegral, KnownWindow } from './integrator.ts';
import { emptyMoments, liveShareOf, meanScaleOf, stateGramian, worldSpread } from './moments.ts';
import type { Contribution, ObservabilityWindow } from './result.ts';
import { WEAK_FROM, weakestOf, withoutRounding } from './weakest.ts';

/** A sensor's errors in flight last about this long, so sampling faster gains nothing. */
const ERROR_DURATION_S = 0.5;
/** A bound wider than this says nothing about an angle. */
const WIDEST_BOUND_DEG = 90;
/** A channel is named as a help only if it lifts the least eigenvalue by this factor. */
const WORTHWHILE_LIFT = 1.1;

/** Works out windows one after another, in the same few arrays. */
export class WindowFigures {
  private readonly used: readonly ChannelIntegral[];
  private readonly candidates: readonly ChannelIntegral[];
  private readonly moments = emptyMoments();
  private readonly rotation = new Float64Array(9);
  private readonly state = new Float64Array(81);
  private readonly scratch = new Float64Array(9);

  constructor(used: readonly ChannelIntegral[], candidates: readonly ChannelIntegral[]) {
    this.used = used;
    this.candidates = candidates;
  }

  of(window: KnownWindow): ObservabilityWindow {
    this.moments.fill(0);
    this.rotation.fill(0);
    for (const channel of this.used) {
      channel.moveTo(window);
      addTo(this.moments, channel.moments, 1);
      addTo(this.rotation, channel.rotation, 1);
    }
    const weakest = weakestOf(this.rotation);
    return {
      start: window.startS,
      end: window.endS,
      state: eigenvalues(stateGramian(this.moments, this.state)).map(withoutRounding),
      structuralZeros: this.structuralZeros(),
      ...weakest,
      bestAccuracyDeg: this.bestAccuracyDeg(weakest.weakestAxis, window.knownS),
      contributions: this.used.map((channel) => contributionOf(channel, weakest.weakestAxis)),
      wouldHelp: this.wouldHelp(window, weakest.rotation[0]),
    };
  }

  /** Three for each direction of the world that no `b` has a part in. A velocity can be flown in any direction. */
  private structuralZeros(): number {
    if (this.used.some(({ scalar, moments }) => scalar.kind === 'pitot' && liveShareOf(moments) > 0)) return 0;
    return 3 * eigenvalues(worldSpread(this.moments, this.scratch)).filter((value) => !withoutRounding(value)).length;
  }

  /** The Cramér-Rao bound about `axis`, with the other two rotations unknown as well. */
  private bestAccuracyDeg(axis: Vector3, durationS: number): number | null {
    const information = this.scratch.fill(0);
    for (const { scalar, stepS, moments, rotation } of this.used) {
      const scale = meanScaleOf(moments);
      if (!(scale > 0)) continue;
      const independentSamples = durationS / Math.max(stepS, Math.min(ERROR_DURATION_S, durationS));
      addTo(information, rotation, independentSamples * (scale / typicalError(scalar.kind, scale)) ** 2);
    }
    const { values, vectors } = eigensystem3(information);
    const variance = values.reduce((sum, value, i) => sum + dot(vectors[i], axis) ** 2 / Math.max(value, 1e-9), 0);
    const boundDeg = DEGREES_PER_RADIAN * Math.sqrt(variance);
    return boundDeg < WIDEST_BOUND_DEG ? boundDeg : null;
  }

  private wouldHelp(window: KnownWindow, leastNow: number): ObservabilityWindow['wouldHelp'] {
    let best: ObservabilityWindow['wouldHelp'] = null;
    let toBeat = Math.max(WORTHWHILE_LIFT * leastNow, WEAK_FROM);
    for (const candidate of this.candidates) {
      const channel = candidate.scalar.id;
      const inUse = this.used.find(({ scalar }) => scalar.id === channel);
      if (inUse && liveShareOf(inUse.moments) > 0.999) continue;
      candidate.moveTo(window);
      this.scratch.set(this.rotation);
      addTo(this.scratch, candidate.rotation, 1);
      if (inUse) addTo(this.scratch, inUse.rotation, -1);
      const [leastEigenvalue] = eigenvalues3(this.scratch);
      if (leastEigenvalue > toBeat) [best, toBeat] = [{ channel, leastEigenvalue }, leastEigenvalue];
    }
    return best;
  }
}

function contributionOf({ scalar, moments, rotation: g }: ChannelIntegral, axis: Vector3): Contribution {
  let alongWeakest = 0;
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) alongWeakest += axis[i] * g[3 * i + j] * axis[j];
  return {
    channel: scalar.id,
    liveShare: withoutRounding(liveShareOf(moments)),
    total: withoutRounding(g[0] + g[4] + g[8]),
    alongWeakest: withoutRounding(alongWeakest),
  };
}

export function addTo(sum: Float64Array, part: Float64Array, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * part[i];
}
