import type { ScalarChannel } from '../../estimation/scalars.ts';
import type { Fault } from '../../faults/fault.ts';
import { eigensystem3, eigenvalues, eigenvalues3 } from '../../math/symmetric-eigen.ts';
import type { Vector3 } from '../../math/vector.ts';
import { isAxis, scalarOutages, type ObservedChannels } from '../channels.ts';
import type { Contribution, ObservabilityWindow } from '../result.ts';
import type { Timeline, Window } from '../timeline.ts';
import { withPositiveSense } from '../weakest.ts';
import { emptyMoments, liveShareOf, rotationGramian, RunningMoments, stateGramian, worldSpread } from './moments.ts';

export type PaperFigures = Pick<
  ObservabilityWindow,
  'state' | 'structuralZeros' | 'rotation' | 'weakestAxis' | 'contributions'
>;

/** One channel, summed along the flight. `moments` and `rotation` are those of the window last moved to. */
class ChannelIntegral {
  readonly scalar: ScalarChannel;
  readonly moments = emptyMoments();
  /** Its part of the rotation Gramian. */
  readonly rotation = new Float64Array(9);
  private readonly running: RunningMoments;

  constructor(scalar: ScalarChannel, timeline: Timeline, samples: Int32Array) {
    this.scalar = scalar;
    this.running = new RunningMoments(scalar, timeline, samples);
  }

  moveTo(window: Window): this {
    rotationGramian(this.running.over(window, this.moments), this.rotation);
    return this;
  }
}

/** The paper's state and rotation Gramians: unit vectors, no noise, and `b` of the accelerometer is gravity. */
export class PaperGramians {
  private readonly timeline: Timeline;
  private readonly known: readonly ScalarChannel[];
  private readonly used: readonly ChannelIntegral[];
  private readonly restored = new Map<ScalarChannel, ChannelIntegral>();
  private readonly moments = emptyMoments();
  private readonly rotation = new Float64Array(9);
  private readonly state = new Float64Array(81);
  private readonly scratch = new Float64Array(9);

  constructor(timeline: Timeline, { scalars, unused }: ObservedChannels, faults: readonly Fault[]) {
    this.timeline = timeline;
    this.known = [...scalars, ...unused];
    this.used = scalars.map((scalar) => {
      const samples = timeline.liveness.samples(scalar.timeS, scalar.y, scalarOutages(scalar, faults));
      return new ChannelIntegral(scalar, timeline, samples);
    });
  }

  of(window: Window): PaperFigures {
    this.sum(window, this.used);
    const { values, vectors } = eigensystem3(this.rotation);
    return {
      state: eigenvalues(stateGramian(this.moments, this.state)).map(withoutRounding),
      structuralZeros: this.structuralZeros(),
      rotation: values.map(withoutRounding),
      weakestAxis: withPositiveSense(vectors[0]),
      contributions: this.used.map((channel) => contributionOf(channel, vectors[0])),
    };
  }

  /** The least eigenvalue of the rotation Gramian, had this channel been live. */
  leastWith(channel: string, window: Window): number {
    const scalar = this.known.find(({ id }) => id === channel);
    const others = this.used.filter((integral) => integral.scalar !== scalar);
    this.sum(window, scalar ? [...others, this.restore(scalar)] : others);
    return withoutRounding(eigenvalues3(this.rotation)[0]);
  }

  private restore(scalar: ScalarChannel): ChannelIntegral {
    const { liveness } = this.timeline;
    const samples = (): Int32Array => (isAxis(scalar) ? liveness.always() : liveness.samples(scalar.timeS, scalar.y));
    const integral = this.restored.get(scalar) ?? new ChannelIntegral(scalar, this.timeline, samples());
    this.restored.set(scalar, integral);
    return integral;
  }

  private sum(window: Window, channels: readonly ChannelIntegral[]): void {
    this.moments.fill(0);
    for (const channel of channels) {
      const { moments } = channel.moveTo(window);
      for (let i = 0; i < moments.length; i++) this.moments[i] += moments[i];
    }
    rotationGramian(this.moments, this.rotation);
  }

  /** Three for each direction of the world that no `b` has a part in. A velocity can be flown in any direction. */
  private structuralZeros(): number {
    if (this.used.some(({ scalar, moments }) => scalar.kind === 'pitot' && liveShareOf(moments) > 0)) return 0;
    return 3 * eigenvalues(worldSpread(this.moments, this.scratch)).filter((value) => !withoutRounding(value)).length;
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

/** A Gramian has no negative eigenvalue, and one that is zero should read as zero. */
function withoutRounding(eigenvalue: number): number {
  return eigenvalue > 1e-9 ? eigenvalue : 0;
}
