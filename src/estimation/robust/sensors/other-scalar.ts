import { indexAtOrAfter } from '../../../math/series.ts';
import { typicalError } from '../../measurements/noise.ts';
import type { ScalarChannel } from '../../scalars.ts';
import type { Core } from '../core/core.ts';
import { OTHER_CHANNEL } from '../core/evidence.ts';
import { Gate, GATE_SIGMAS } from '../core/gate.ts';
import { beyond, dotAt, followLevel, square } from '../core/running.ts';

/** For how long the error of such a scalar lasts, so that a fast one does not count as many. */
const LASTING_S = 0.5;

/** Any scalar `y = aᵀ Rᵀ b` beyond the six axes. Its latest sample in each epoch is fused. */
export class OtherScalar {
  readonly gate = new Gate();
  next = 0;
  lastS = -Infinity;
  /** The mean square of the innovations that the filter did not expect. */
  excess = 0;

  readonly #channel: ScalarChannel;
  readonly #core: Core;
  readonly #attitude = new Float64Array(9);
  readonly #carried = new Float64Array(3);
  readonly #a = new Float64Array(3);
  readonly #b = new Float64Array(3);

  constructor(channel: ScalarChannel, core: Core) {
    this.#channel = channel;
    this.#core = core;
  }

  restart(): void {
    this.next = indexAtOrAfter(this.#channel.timeS, this.#core.trail.endS);
    this.excess = 0;
    this.gate.takeBack();
  }

  fuse(): void {
    const { timeS, y } = this.#channel;
    const { endS } = this.#core.trail;
    let latest = -1;
    for (; this.next < timeS.length && timeS[this.next] <= endS; this.next++) {
      if (Number.isFinite(y[this.next])) latest = this.next;
    }
    this.gate.innovation = NaN;
    if (latest < 0) return;
    this.#fuseSample(latest, Math.min(endS - this.lastS, LASTING_S));
    this.lastS = endS;
  }

  #fuseSample(sample: number, stepS: number): void {
    const { kalman, trail, alignment, evidence } = this.#core;
    const { kind, timeS, y, a: inBody, b: inWorld } = this.#channel;
    const a = this.#a;
    const b = this.#b;
    const gate = this.gate;
    trail.attitudeAt(timeS[sample], this.#attitude);
    for (let i = 0; i < 3; i++) {
      this.#carried[i] = dotAt(this.#attitude, 3 * i, inBody.values, sample * inBody.stride);
      b[i] = inWorld.values[sample * inWorld.stride + i];
    }
    alignment.toWorld(this.#carried, 0, a, 0);
    const noise = square(typicalError(kind, Math.sqrt(dotAt(a, 0, a, 0) * dotAt(b, 0, b, 0))));
    if (!(noise > 0 && noise < Infinity)) return;
    // The cross product only repeats the six axes, and would spread the fault of one of them.
    if (kind !== 'cross') evidence.add(OTHER_CHANNEL, this.#carried, 0, b, y[sample], stepS / (4 * noise));

    kalman.beginRow();
    kalman.turnSlopes(a, 0, b);
    kalman.project();
    gate.innovation = y[sample] - dotAt(a, 0, b, 0);
    gate.sigma = Math.sqrt(kalman.rowVariance + noise);
    const innovation = gate.innovation - kalman.rowShift;
    gate.judge(Math.abs(innovation) / (GATE_SIGMAS * gate.sigma), stepS);
    if (!gate.isOpen) return;
    this.excess = followLevel(this.excess, beyond(square(innovation), square(gate.sigma)), stepS, 0.2, 2);
    kalman.update(gate.innovation, ((noise + this.excess) * LASTING_S) / stepS);
  }
}
