/** Which of the autopilot's standard mountings the compass really has. */
import { angleBetweenRad, IDENTITY, rotate, type Quaternion } from '../../math/quaternion.ts';
import { dot, norm, type Vector3 } from '../../math/vector.ts';
import { devianceOf, fit } from './fit.ts';
import type { FieldDirection } from './model.ts';
import { indicesOf, priorOf } from './priors.ts';
import type { Candidates } from './selection.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Window } from './windows.ts';

const SAME_RAD = 0.01;
const ITERATIONS = 6;
/** A rough fit of every mounting, on every fourth sample, picks the few that are fitted in full. */
const SCREENING = { stride: 4, iterations: 2, kept: 4 };

export interface Orientation {
  /** The number of the mounting; null to keep the one that was flown. */
  readonly mounting: number | null;
  /** Takes a logged sample to what that mounting would have given. */
  readonly turn: Quaternion;
  /** False where another mounting fits about as well. */
  readonly isCertain: boolean;
}

type Mounting = Omit<Orientation, 'isCertain'>;

export const AS_FLOWN: Orientation = { mounting: null, turn: IDENTITY, isCertain: true };

/** Each mounting is fitted with its own offsets, and the one flown is kept unless it is ruled out. `mountings` has the turn to each, by its number. */
export function findOrientation(
  windows: readonly Window[],
  direction: FieldDirection | null,
  { unknown, iron, power }: Candidates,
  mountings: readonly Quaternion[],
): Orientation {
  const prior = priorOf(indicesOf('offsets', 'alignment', ...iron, ...power, ...unknown));
  const all = mountings.map((turn, mounting) => ({ mounting, turn }));
  const rank = (
    choices: readonly Mounting[],
    given: readonly Window[],
    iterations: number,
  ): (Mounting & { deviance: number })[] =>
    choices
      .map((choice) => {
        const trial = turned(given, choice.turn);
        return {
          ...choice,
          deviance: devianceOf(fit(trial, direction ?? directionIn(trial), prior, { iterations }), prior),
        };
      })
      .sort((one, other) => one.deviance - other.deviance);
  const distinct = [AS_FLOWN, ...all].filter(
    ({ turn }, i, list) => list.findIndex((other) => angleBetweenRad(other.turn, turn) < SAME_RAD) === i,
  );
  const shortlist = rank(distinct.slice(1), windows.map(thinned), SCREENING.iterations).slice(0, SCREENING.kept);
  const ranked = rank([AS_FLOWN, ...shortlist], windows, ITERATIONS);
  const [best] = ranked;
  const likely = ranked.filter(({ deviance }) => (deviance - best.deviance) / 2 <= THRESHOLDS.logOdds);
  const { mounting, turn } = likely.find((choice) => choice.mounting === null) ?? best;
  return { mounting, turn, isCertain: likely.length === 1 };
}

function thinned(window: Window): Window {
  return { ...window, samples: window.samples.filter((_, i) => i % SCREENING.stride === 0) };
}

export function turned(windows: readonly Window[], turn: Quaternion): Window[] {
  return windows.map((window) => ({
    ...window,
    samples: window.samples.map((sample) => ({ ...sample, measured: rotate(turn, sample.measured) })),
  }));
}

/** A first guess for a log with no position. */
export function directionIn(windows: readonly Window[]): FieldDirection {
  const down: Vector3 = [0, 0, 1];
  const sines = windows.flatMap(({ samples }) =>
    samples.map(({ attitude, measured }) => dot(rotate(attitude, measured), down) / (norm(measured) || 1)),
  );
  return { dipRad: Math.asin(sines.reduce((sum, sine) => sum + sine, 0) / sines.length), declinationRad: 0 };
}
