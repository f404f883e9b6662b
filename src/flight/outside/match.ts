/** Finds the clock and the mounting at which an outside recording turns as the gyro does. */
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import type { Vector3 } from '../../math/vector.ts';
import { fitMounting, type Mounting } from './mounting.ts';
import { LEAST_OVERLAP_S, likelyOffsetsS } from './offsets.ts';
import { attitudeTurns, HOP_S, turnFrom, type Turns } from './turns.ts';

const SPANS = { rough: 300, fine: 3000 };
/** Below this correlation, no small change of the offset makes a match. */
const HOPELESS = 0.5;
const FINEST_STEP_S = 1e-4;
/** An alternative to the plain reading has to leave this share of its misfit, or less. */
const CLEARLY_BETTER = 0.9;
/** Crystals differ by some tens of parts in a million, which shows only over a long time. */
const DRIFT = { fromOverlapS: 30, firstStep: 1e-4 };

/** The outside clock reads `logS - offsetS - drift * (logS - pivotS)`. */
export interface ClockFit {
  readonly offsetS: number;
  readonly drift: number;
  readonly pivotS: number;
}

export interface Match extends Mounting, ClockFit {
  /** Body to world, whichever way the file has it. */
  readonly attitude: AttitudeSeries;
  readonly cursor: AttitudeCursor;
  /** The file turns the world into the body, or has w last, which comes to the same. */
  readonly inverted: boolean;
  /** How many spans are compared, at most. */
  readonly spans: number;
  readonly overlapS: number;
  /** Another offset that fits about as well. */
  readonly rivalOffsetS: number | null;
}

export function logTimeS({ offsetS, drift, pivotS }: ClockFit, outsideS: number): number {
  return pivotS + (outsideS + offsetS - pivotS) / (1 - drift);
}

/** To within a hop. Null if the recording never turns, or is too short to compare. */
export function roughMatch(gyro: Turns, given: AttitudeSeries): Match | null {
  if (given.timeS.length < 2) return null;
  const offsetsS = likelyOffsetsS(gyro, attitudeTurns(new AttitudeCursor(given), given.timeS));
  const conjugated = { ...given, quaternions: given.quaternions.map((part, i) => (i % 4 ? -part : part)) };
  const [plain, inverted] = [given, conjugated].map((attitude) => {
    const cursor = new AttitudeCursor(attitude);
    const fits = offsetsS.flatMap((offsetS) => {
      const start = fitAt(gyro, {
        attitude,
        cursor,
        inverted: attitude !== given,
        offsetS,
        drift: 0,
        pivotS: 0,
        spans: SPANS.rough,
      });
      return start && start.correlation > HOPELESS
        ? descend(gyro, start, 'offsetS', HOP_S / 2, HOP_S / 8)
        : (start ?? []);
    });
    const best = bestOf(fits);
    const rival =
      best && fits.find((fit) => Math.abs(fit.offsetS - best.offsetS) > 1 && !isClearlyBetter(best, fit, 0.6));
    return best && { ...best, rivalOffsetS: rival?.offsetS ?? null };
  });
  return bestOf([plain, inverted]);
}

/** The first, unless a later one is clearly better. */
export function bestOf<Each extends Match>(matches: readonly (Each | null)[]): Each | null {
  return matches.reduce((best, match) => (match && (!best || isClearlyBetter(match, best)) ? match : best), null);
}

export function refine(gyro: Turns, rough: Match): Match {
  const steady = descend(
    gyro,
    fitAt(gyro, { ...rough, spans: SPANS.fine }) ?? rough,
    'offsetS',
    HOP_S / 8,
    FINEST_STEP_S,
  );
  if (steady.overlapS < DRIFT.fromOverlapS) return steady;
  const [first, end] = hopRange(gyro, steady);
  let drifting = { ...steady, pivotS: gyro.startS + (HOP_S * (first + end)) / 2 };
  for (let round = 0; round < 2; round++) {
    drifting = descend(gyro, drifting, 'drift', DRIFT.firstStep, FINEST_STEP_S / steady.overlapS);
    drifting = descend(gyro, drifting, 'offsetS', HOP_S / 8, FINEST_STEP_S);
  }
  return isClearlyBetter(drifting, steady) ? drifting : steady;
}

function isClearlyBetter(match: Match, other: Match, share = CLEARLY_BETTER): boolean {
  return Math.sqrt(1 - match.correlation + 1e-7) < share * Math.sqrt(1 - other.correlation + 1e-7);
}

/** Steps downhill, and halves the step where neither way is better. */
function descend(
  gyro: Turns,
  start: Match,
  parameter: 'offsetS' | 'drift',
  firstStep: number,
  lastStep: number,
): Match {
  let best = start;
  for (let step = firstStep, tries = 0; Math.abs(step) >= lastStep && tries < 60; tries++) {
    const improved = (by: number): Match | null => {
      const next = fitAt(gyro, { ...best, [parameter]: best[parameter] + by });
      return next && next.correlation > best.correlation ? next : null;
    };
    const next = improved(step) ?? improved((step = -step));
    if (next) best = next;
    else step /= 2;
  }
  return best;
}

type Trial = ClockFit & Pick<Match, 'attitude' | 'inverted' | 'spans' | 'cursor'>;

function fitAt(gyro: Turns, trial: Trial): Match | null {
  const { cursor } = trial;
  const [first, end] = hopRange(gyro, trial);
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2((end - first) / trial.spans)));
  const [ofGyro, ofOutside]: Vector3[][] = [[], []];
  // The same spans at every trial, so that the fits can be compared.
  for (let hop = Math.ceil(first / stride) * stride; hop < end; hop += stride) {
    const [turn, logS] = [gyro.vectors[hop], gyro.startS + hop * HOP_S];
    const seen = turn && turnFrom(cursor, logS - trial.offsetS - trial.drift * (logS - trial.pivotS));
    if (!turn || !seen) continue;
    ofGyro.push(turn);
    ofOutside.push(seen);
  }
  const overlapS = ofGyro.length * stride * HOP_S;
  return overlapS >= LEAST_OVERLAP_S / 2
    ? { rivalOffsetS: null, ...trial, ...fitMounting(ofGyro, ofOutside), overlapS }
    : null;
}

function hopRange(gyro: Turns, trial: Trial): [number, number] {
  const { timeS } = trial.attitude;
  const [first, end] = [timeS[0], timeS[timeS.length - 1]].map((atS) =>
    Math.round((logTimeS(trial, atS) - gyro.startS) / HOP_S),
  );
  return [Math.max(first, 0), Math.min(end, gyro.vectors.length)];
}
