import type { Filter } from '../filter.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import type { Setup } from '../setup.ts';
import type { Tape } from '../smoothing/tape.ts';
import type { Trajectory } from '../trajectory.ts';
import type { Hypothesis } from './hypothesis.ts';

/** A filter at one moment, with what it had recorded for the smoother. It is never stepped, so copies can share it. */
export interface Checkpoint {
  readonly filter: Filter;
  readonly tape: Tape | null;
}

function copyOf({ filter, tape }: Checkpoint, setup: Setup): Checkpoint {
  const copy = { filter: filter.fork(setup), tape: tape?.fork() ?? null };
  copy.filter.observer = copy.tape;
  return copy;
}

/** One explanation of the measurements, and its recent past. */
export class Candidate {
  readonly name: string;
  readonly filter: Filter;
  readonly tape: Tape | null;
  /** Oldest first. */
  checkpoints: readonly Checkpoint[];
  /** Until then it is kept although its attitude is that of a likelier one. */
  trialEndS = -Infinity;

  /** Goes on from `from`, which is not changed. */
  constructor(name: string, setup: Setup, from: Checkpoint, checkpoints: readonly Checkpoint[] = [from]) {
    this.name = name;
    ({ filter: this.filter, tape: this.tape } = copyOf(from, setup));
    this.checkpoints = checkpoints;
  }

  fork(setup: Setup): Candidate {
    return Object.assign(new Candidate(this.name, setup, this, this.checkpoints), { trialEndS: this.trialEndS });
  }

  /** A copy of the filter as it was at that time, or as near before it as there is one. */
  filterAt(atS: number): Filter {
    const checkpoint = this.checkpoints.findLast(({ filter }) => filter.epoch.endS <= atS) ?? this.checkpoints[0];
    return checkpoint.filter.fork(this.filter.setup);
  }

  step(trajectory: Trajectory): void {
    const { filter, checkpoints } = this;
    filter.step(trajectory);
    if (filter.epoch.endS - checkpoints[checkpoints.length - 1].filter.epoch.endS >= K.checkpointS) this.#checkpoint();
  }

  /** Goes back to the hypothesis's onset, assumes it, and catches up. */
  challenger(
    { name, cost, onsetSample, trialS = K.trialS, apply }: Hypothesis,
    trajectory: Trajectory,
    past = this.checkpoints,
  ): Candidate {
    const earlier = past.filter(({ filter }, i) => i === 0 || filter.epoch.gyro.end <= onsetSample);
    const challenger = new Candidate(name, this.filter.setup, earlier[earlier.length - 1], earlier);
    const { filter } = challenger;
    const now = this.filter.epoch;
    while (filter.epoch.gyro.end < onsetSample) challenger.step(trajectory);
    filter.logLikelihood -= cost / K.temper;
    apply(filter);
    // A later challenger that starts from here on keeps this hypothesis, and one that starts before replaces it.
    challenger.#checkpoint();
    while (filter.epoch.gyro.end < now.gyro.end) challenger.step(trajectory);
    challenger.trialEndS = now.endS + trialS;
    return challenger;
  }

  #checkpoint(): void {
    const nowS = this.filter.epoch.endS;
    const recent = this.checkpoints.filter(
      ({ filter: { epoch } }) => epoch.endS > nowS - K.lookbackS && epoch.endS < nowS,
    );
    this.checkpoints = [...recent, copyOf(this, this.filter.setup)];
  }
}
