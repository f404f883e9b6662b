/** What each kind of fault does to one axis. A missing sample stays missing, and no sample depends on a later one. */
import { Random } from '../math/random.ts';
import { clamp } from '../math/statistics.ts';
import type { FaultKind } from './fault.ts';

const BURST_S = 0.25;

/** The samples from `first` up to but not including `end`, to be changed in place. */
export interface Stretch {
  readonly timeS: Float64Array;
  readonly values: Float32Array;
  readonly first: number;
  readonly end: number;
  readonly startS: number;
  readonly seed: number;
  /** Tells this fault's random numbers from any other's. */
  readonly label: string;
  readonly axis: number;
}

export const EFFECTS: Readonly<Record<FaultKind, (stretch: Stretch, value: number) => void>> = {
  off: ({ values, first, end }) => values.fill(NaN, first, end),
  stuck,
  zero: (stretch) => change(stretch, () => 0),
  invert: (stretch) => change(stretch, (reading) => -reading),
  bias: (stretch, offset) => change(stretch, (reading) => reading + offset),
  drift: (stretch, rate) => change(stretch, (reading, timeS) => reading + rate * (timeS - stretch.startS)),
  scale: (stretch, factor) => change(stretch, (reading) => reading * factor),
  noise,
  clip: (stretch, limit) => change(stretch, (reading) => clamp(reading, -limit, limit)),
  delay,
  intermittent,
};

function change({ timeS, values, first, end }: Stretch, faulty: (reading: number, timeS: number) => number): void {
  for (let i = first; i < end; i++) if (!Number.isNaN(values[i])) values[i] = faulty(values[i], timeS[i]);
}

function stuck(stretch: Stretch): void {
  let frozen: number | undefined;
  change(stretch, (reading) => (frozen ??= reading));
}

function noise({ values, first, end, seed, label, axis }: Stretch, deviation: number): void {
  // A missing sample uses up its number too, so that another fault's `off` does not shift the rest.
  const random = new Random(seed, `${label} ${axis}`);
  for (let i = first; i < end; i++) values[i] += deviation * random.normal();
}

/** Goes backwards, so that it reads only samples that it has not changed yet. */
function delay({ timeS, values, first, end }: Stretch, delayS: number): void {
  let before = end - 1;
  for (let i = end - 1; i >= first; i--) {
    const sourceS = timeS[i] - delayS;
    while (before > 0 && (before >= i || timeS[before] > sourceS)) before--;
    if (i === 0 || Number.isNaN(values[i])) continue;
    const share = Math.max(0, (sourceS - timeS[before]) / (timeS[before + 1] - timeS[before]));
    values[i] = values[before] + share * (values[before + 1] - values[before]);
  }
}

/** Each burst is decided by its place in time alone, so the axes of a sensor cut out together. */
function intermittent(stretch: Stretch, share: number): void {
  let [burst, cutOut] = [NaN, false];
  change(stretch, (reading, timeS) => {
    const now = Math.floor((timeS - stretch.startS) / BURST_S);
    if (now !== burst) [burst, cutOut] = [now, new Random(stretch.seed, `${stretch.label} ${now}`).uniform() < share];
    return cutOut ? 0 : reading;
  });
}
