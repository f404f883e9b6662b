import type { FieldWindow } from './windows.ts';

/** Windows whose strengths differ by less than this share saw the same field. */
const SAME_STRENGTH = 0.025;
/** A field that keeps its strength while the body moves is the Earth's; one seen at rest may be the bench's. */
const MOVING_WEIGHT = 3;
/** A magnet is more likely to come than to go, which breaks a tie in favour of the start. */
const FIRST_WEIGHT = 1.5;
/** No window's dip is trusted more than one that sways by this much. */
const LEAST_SWAY_RAD = 0.05;

export interface MeasuredField {
  readonly strength: number;
  /** NaN without an accelerometer. */
  readonly dipRad: number;
  readonly dipErrorRad: number;
}

interface Vote {
  readonly value: number;
  readonly weight: number;
}

/** The field that most of the trustworthy windows agree on. Null if there are none. */
export function agreedField(windows: readonly FieldWindow[]): MeasuredField | null {
  if (windows.length === 0) return null;
  const trust = windows.map(({ moving, unsteadiness }, index) => {
    const earliness = FIRST_WEIGHT - ((FIRST_WEIGHT - 1) * index) / windows.length;
    return (earliness * (moving ? MOVING_WEIGHT : 1)) / (1 + (unsteadiness / SAME_STRENGTH) ** 4);
  });
  const votesNear = (strength: number): Vote[] =>
    windows.map((window, index) => ({
      value: window.strength,
      weight: trust[index] * Math.exp(-((window.strength / strength - 1) ** 2) / (2 * SAME_STRENGTH ** 2)),
    }));
  const support = windows.map((window) => totalWeight(votesNear(window.strength)));
  const agreeing = votesNear(windows[support.indexOf(Math.max(...support))].strength);

  const dips = windows
    .map(({ dipRad, swayRad }, index) => ({
      value: dipRad,
      weight: agreeing[index].weight / (swayRad ** 2 + LEAST_SWAY_RAD ** 2),
    }))
    .filter(({ value, weight }) => Number.isFinite(value) && weight > 0);
  const dipRad = weightedMedian(dips);
  const scatterRad = weightedMedian(dips.map(({ value, weight }) => ({ value: Math.abs(value - dipRad), weight })));
  const effectiveCount = totalWeight(dips) ** 2 / dips.reduce((sum, { weight }) => sum + weight ** 2, 0);
  return { strength: weightedMedian(agreeing), dipRad, dipErrorRad: (2 * scatterRad) / Math.sqrt(effectiveCount) };
}

function totalWeight(votes: readonly Vote[]): number {
  return votes.reduce((sum, { weight }) => sum + weight, 0);
}

function weightedMedian(votes: readonly Vote[]): number {
  let left = totalWeight(votes) / 2;
  const sorted = [...votes].sort((one, other) => one.value - other.value);
  return sorted.find(({ weight }) => (left -= weight) <= 0)?.value ?? NaN;
}
