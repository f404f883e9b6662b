/** Holds the gyro against the turning of directions that are fixed in the world. */
import { fromRotationVector, rotate } from '../../../math/quaternion.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { norm, RADIANS_PER_DEGREE, scaled, subtract, type Vector3 } from '../../../math/vector.ts';
import type { Mapping } from '../mapping.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { tumblesFalsely } from './tumbling.ts';
import { turnWindows, WINDOW_S, type Window } from './turn-windows.ts';

const FEWEST_WINDOWS = 3;
/** Chance explains a few windows in a hundred. */
const CLEAR_SUPPORT = 0.2;
/** Less than this may be a sensor's noise. */
const CLEAR_TURN_RAD = 0.05;
/** Few gyros can read 2000°/s, and no aircraft keeps up half of it. */
const ABSURD_RATE_RAD_S = 17;
/** Beyond any bias, on two axes at once. */
const STEADY_RATE_RAD_S = 0.15;

/** By what the gyro has to be multiplied to agree with the rest: 1 unless the evidence against it is clear. */
export function gyroCorrection(excerpt: Excerpt, mapping: Mapping): number {
  const timeS = excerpt.timesS(mapping);
  const [gyro, accel] = [excerpt.sensor('gyro', mapping), excerpt.sensor('accel', mapping)];
  // An aircraft's accelerometer hardly turns with it, so it may vouch for a unit but its stillness proves nothing.
  const trusted = turnWindows(excerpt, mapping, ['mag', 'attitude']);
  const all = [...trusted, ...turnWindows(excerpt, mapping, ['accel'])];
  const supportFor = (factor: number): number => supportOf(factor, all);

  const asGiven = supportFor(1);
  const better = [RADIANS_PER_DEGREE, 1 / RADIANS_PER_DEGREE].find(
    (factor) => supportFor(factor) > Math.max(CLEAR_SUPPORT, 4 * asGiven),
  );
  if (better || asGiven > CLEAR_SUPPORT / 2) return better ?? 1;
  const rates = completeRows(gyro, 2000).map((row) => middleOf([gyro[0][row], gyro[1][row], gyro[2][row]]));
  const contradicted = trusted.some(
    (windows) => windows.filter(isContradicted).length > Math.max(FEWEST_WINDOWS, windows.length / 2),
  );
  const isAbsurd = quantile(rates, 0.9) > ABSURD_RATE_RAD_S;
  return contradicted || isAbsurd || tumblesFalsely(timeS, gyro, accel) ? RADIANS_PER_DEGREE : 1;
}

/** The share of the reference's clear turns that the gyro explains. */
export function attitudeSupport(excerpt: Excerpt, mapping: Mapping): number {
  return supportOf(1, turnWindows(excerpt, mapping, ['attitude']));
}

export function isGyroConfirmed(excerpt: Excerpt, mapping: Mapping): boolean {
  return supportOf(1, turnWindows(excerpt, mapping, ['mag', 'attitude', 'accel'])) > CLEAR_SUPPORT;
}

/** The factor, of any size, with which the gyro explains most turns of another sensor. Null unless 1 plainly fails. */
export function gyroScale(excerpt: Excerpt, mapping: Mapping): number | null {
  const all = turnWindows(excerpt, mapping, ['mag', 'attitude', 'accel']).map((windows) => windows.filter(isMoving));
  if (supportOf(1, all) > CLEAR_SUPPORT / 2) return null;
  const [best] = powersOf(1.4, -42, 21)
    .flatMap((factor) => all.map((windows) => ({ factor, windows, share: shareExplained(factor, windows) })))
    .sort((a, b) => b.share - a.share);
  if (best.share < 0.5 || best.windows.length < 3 * FEWEST_WINDOWS) return null;
  const [closest] = powersOf(1.005, -70, 70)
    .map((step) => best.factor * step)
    .map((factor) => ({ factor, residual: median(best.windows.map((window) => residualOf(factor, window))) }))
    .sort((a, b) => a.residual - b.residual);
  return closest.factor;
}

function powersOf(base: number, lowest: number, highest: number): number[] {
  return Array.from({ length: highest - lowest + 1 }, (_, i) => base ** (lowest + i));
}

function supportOf(factor: number, all: readonly Window[][]): number {
  return Math.max(0, ...all.map((windows) => shareExplained(factor, windows)));
}

function isMoving({ from, to }: Window): boolean {
  return norm(subtract(to, from)) > CLEAR_TURN_RAD;
}

/** Of the windows in which the direction clearly moved, the share in which the gyro times `factor` says where to. */
function shareExplained(factor: number, windows: readonly Window[]): number {
  const moving = windows.filter(isMoving);
  const explained = moving.filter((window) => residualOf(factor, window) < 0.4).length;
  return explained < FEWEST_WINDOWS ? 0 : explained / moving.length;
}

/** How far from the direction's end the gyro puts it, as a share of how far it moved. */
function residualOf(factor: number, { from, to, steps }: Window): number {
  const moved = norm(subtract(to, from));
  const expected = steps.reduce((seen, step) => rotate(fromRotationVector(scaled(step, -factor)), seen), from);
  return norm(subtract(to, expected)) / Math.min(moved, 0.5);
}

/** The gyro turns about two axes at least, while a live sensor all but stands still. */
function isContradicted({ from, to, steps }: Window): boolean {
  const [x, y, z] = [0, 1, 2].map((axis) => steps.reduce((sum, step) => sum + step[axis], 0));
  const [turned, moved] = [middleOf([x, y, z]), norm(subtract(to, from))];
  return turned > STEADY_RATE_RAD_S * WINDOW_S && moved > 0 && moved < turned / 3;
}

/** The second largest size, which no single faulty axis can raise. */
function middleOf(vector: Vector3): number {
  return vector.map(Math.abs).sort((a, b) => a - b)[1];
}
