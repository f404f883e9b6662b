/**
 * Filters that explain the same measurements in different ways, ranked by likelihood. Most of the time there is one.
 * This decides when which hypotheses are tried.
 */
import type { Segment } from '../../../flight/flight.ts';
import { square } from '../../../math/statistics.ts';
import type { Epoch } from '../epoch.ts';
import { Filter } from '../filter.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { disturbanceSquared } from '../model/states.ts';
import type { Setup } from '../setup.ts';
import type { Tape } from '../smoothing/tape.ts';
import { Trajectory } from '../trajectory.ts';
import { dueAt, hastened, postponed } from './backoff.ts';
import { Candidate, type Checkpoint } from './candidate.ts';
import { calibrationHypotheses, driftHypotheses, faultHypotheses, noiseHypotheses } from './faults.ts';
import type { Hypothesis } from './hypothesis.ts';
import { InnovationMonitor } from './monitor.ts';
import { rank, type Ranking } from './ranking.ts';
import { compassCheck, compassHypotheses, lostHypotheses } from './restarts.ts';
import { fittedSeeds, withGivenStart } from './starts.ts';

const spare = new Trajectory();
const groundSpeed = ({ gnss: { axes } }: Epoch): number => Math.hypot(axes[0].mean, axes[1].mean);

export class Bank {
  ranking: Ranking;
  /** The segment's start, for as long as it may be replayed. */
  #origin: Checkpoint | null;
  #monitor = new InnovationMonitor();
  #noiseTest = dueAt(0);
  #lostTest = dueAt(Infinity);
  #compassTest = dueAt(-Infinity);
  #driftTest = dueAt(-Infinity);
  #isCompassChecked = false;

  private constructor(ranking: Ranking, origin: Checkpoint | null) {
    this.ranking = ranking;
    this.#origin = origin;
  }

  static start(setup: Setup, segment: Segment, tape: Tape | null): Bank {
    const { segments, initialAttitude } = setup.input;
    const fitted = fittedSeeds(setup, segment.firstSample, segment.endSample);
    const isFirst = segment.firstSample === segments[0].firstSample;
    const seeds = initialAttitude && isFirst ? withGivenStart(initialAttitude, fitted) : fitted;
    const ranking = rank(
      seeds.map(({ attitude, covariance, cost }) => {
        const filter = Filter.start(setup, segment, attitude, covariance);
        filter.logLikelihood = -cost / K.temper;
        return new Candidate('start', setup, { filter, tape });
      }),
    );
    const [leader] = ranking.candidates;
    const uncalibrated = calibrationHypotheses(leader.filter).map((hypothesis) => leader.challenger(hypothesis, spare));
    const bank = new Bank(rank([...ranking.candidates, ...uncalibrated]), leader.checkpoints[0]);
    bank.#noiseTest = dueAt(segment.startS + K.firstWaitS);
    return bank;
  }

  get leader(): Filter {
    return this.ranking.candidates[0].filter;
  }

  fork(setup: Setup): Bank {
    const candidates = this.ranking.candidates.map((candidate) => candidate.fork(setup));
    const fork = new Bank({ ...this.ranking, candidates }, this.#origin);
    fork.#monitor = this.#monitor.fork();
    fork.#noiseTest = this.#noiseTest;
    fork.#lostTest = this.#lostTest;
    fork.#compassTest = this.#compassTest;
    fork.#driftTest = this.#driftTest;
    fork.#isCompassChecked = this.#isCompassChecked;
    return fork;
  }

  /** Takes in one epoch. `trajectory` gets the attitudes of the candidate that led before it. */
  step(trajectory = spare): void {
    const { candidates } = this.ranking;
    const leader = candidates[0];
    for (let i = 0; i < candidates.length; i++) candidates[i].step(i === 0 ? trajectory : spare);
    const hypotheses = this.#propose(leader);
    if (candidates.length + hypotheses.length === 1 && this.ranking.tiltSpread + this.ranking.headingSpread === 0)
      return;
    this.ranking = rank([...candidates, ...hypotheses.map((hypothesis) => leader.challenger(hypothesis, spare))]);
    if (this.ranking.candidates[0] !== leader) this.#succeed(leader);
  }

  #propose(leader: Candidate): Hypothesis[] {
    const { epoch, state, usesCompass } = leader.filter;
    const nowS = epoch.endS;
    const hypotheses: Hypothesis[] = [];
    const alarm = this.#monitor.test(leader.filter);
    if (alarm) {
      hypotheses.push(...faultHypotheses(leader.filterAt(alarm.onsetS - K.onsetMarginS), epoch.gyro.end, spare));
    }
    // Scalars with no redundancy fit any fault, and cannot overrule the gyro.
    if (!epoch.isRedundant) return hypotheses.filter(({ isMagnetic }) => isMagnetic);
    if (usesCompass && !this.#isCompassChecked && groundSpeed(epoch) > K.compassCheckSpeed) {
      hypotheses.push(compassCheck());
      this.#isCompassChecked = true;
    }
    if (alarm?.sensor === 'gnss' && usesCompass && nowS >= this.#compassTest.dueS) {
      hypotheses.push(...compassHypotheses(leader.filterAt(-Infinity), K.costCompass));
      this.#compassTest = postponed(this.#compassTest, nowS);
    }
    // A slow drift raises no alarm: it passes for a disturbance of the field, which grows and grows.
    if (!usesCompass || disturbanceSquared(state) < square(K.driftDisturbance))
      this.#driftTest = hastened(this.#driftTest, nowS);
    else if (nowS >= this.#driftTest.dueS) {
      hypotheses.push(...driftHypotheses());
      this.#driftTest = postponed(this.#driftTest, nowS);
    }
    // A manoeuvre alarms the accelerometer too, and loses no attitude.
    if (epoch.lostAxes || (alarm && alarm.sensor !== 'accel')) this.#lostTest = hastened(this.#lostTest, nowS);
    if (nowS >= this.#lostTest.dueS) {
      hypotheses.push(...lostHypotheses(leader.filterAt(nowS - K.firstWaitS / 2), epoch.gyro.end));
      this.#lostTest = postponed(this.#lostTest, nowS);
    }
    if (nowS >= this.#noiseTest.dueS) {
      const rivals = this.ranking.candidates.map(({ filter }) => filter.gyroNoise.excess);
      hypotheses.push(...noiseHypotheses(leader.filter, rivals));
      this.#noiseTest = postponed(this.#noiseTest, nowS);
    }
    return hypotheses;
  }

  /** Another candidate has taken the lead. */
  #succeed(former: Candidate): void {
    const { candidates } = this.ranking;
    const [leader] = candidates;
    const { epoch, segment, gyroNoise, usesCompass } = leader.filter;
    const nowS = epoch.endS;
    if (leader.trialEndS === -Infinity && former.trialEndS === -Infinity) return;
    former.trialEndS = Math.max(leader.trialEndS, nowS + K.trialS);
    if (gyroNoise.excess !== former.filter.gyroNoise.excess) this.#noiseTest = hastened(this.#noiseTest, nowS);
    else this.#lostTest = hastened(this.#lostTest, nowS);

    // A compass that is wrong now most likely always was, and then so was the heading.
    if (usesCompass || !former.filter.usesCompass || !this.#origin || nowS - segment.startS > K.restartS) return;
    const past = [this.#origin];
    const replays = compassHypotheses(this.#origin.filter, K.costCompass / 2).map((hypothesis) =>
      leader.challenger(hypothesis, spare, past),
    );
    this.ranking = rank([...candidates, ...replays]);
    this.#origin = null;
  }
}
