/** Vibration shakes every axis, and the gyro with the accelerometer. A noisy axis is rough all by itself. */

import { lengthOf, totalS, type Interval } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { clusters, hull, runsWhere, samplesIn } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import { amountText, otherAxes, spanText, subjectOf, type Instrument, type Suspect } from '../suspect.ts';
import { timesOfBlocks, usualRoughness, type Roughness } from './roughness.ts';
import { usualLength } from './texture.ts';

/** How many times rougher than the other axes, and than itself beside the spell. */
const LEAST_RATIO = 3;
const SURE_RATIO = 4;
const LEAST_S = 3;
const LEAST_BLOCKS = 3;
const BESIDE_S = 4;

export function findNoise(instrument: Instrument, roughness: Roughness): Suspect[] {
  const harmless = noticeableError(instrument.sensor, usualLength(instrument.series)) / 2;
  return roughness.axes.flatMap((levels, axis) => {
    const [second, third] = otherAxes(axis).map((other) => roughness.axes[other]);
    const standsOut = (i: number): boolean =>
      levels[i] > Math.max(harmless, LEAST_RATIO * Math.max(second[i], third[i]));
    const runs = runsWhere(levels.length, standsOut).map(([first, end]) => ({
      ...timesOfBlocks(roughness, first, end),
      blocks: end - first,
    }));
    const spells = clusters(runs, BESIDE_S)
      .filter((spell) => totalS(spell) >= LEAST_S && spell.reduce((sum, run) => sum + run.blocks, 0) >= LEAST_BLOCKS)
      .map((spell) => grown(roughness, axis, hull(spell)));
    return clusters(spells, 0)
      .map(hull)
      .filter((spell) => isWhite(instrument, axis, spell) && isSteady(roughness, axis, spell))
      .flatMap((spell) => judge(instrument, roughness, axis, spell));
  });
}

/** Takes in the blocks on each side that are as rough, though motion hid them among the other axes. */
function grown(roughness: Roughness, axis: number, spell: Interval): Interval {
  const levels = roughness.axes[axis];
  let [first, end] = samplesIn(roughness.timeS, spell);
  const least = 0.5 * quantile(levels.subarray(first, end), 0.3);
  while (levels[first - 1] > least || levels[first - 2] > least) first--;
  while (levels[end] > least || levels[end + 1] > least) end++;
  return timesOfBlocks(roughness, first, end);
}

/** The second differences of white noise correlate by -2/3 and 1/6 at one and two samples. A tone's or a motion's do not. */
function isWhite({ series }: Instrument, axis: number, spell: Interval): boolean {
  const values = series.axes[axis];
  const [first, end] = samplesIn(series.timeS, spell);
  const bend = (i: number): number => values[i] - 2 * values[i - 1] + values[i - 2] || 0;
  const sums = [0, 0, 0, 0];
  for (let i = first + 5; i < end; i++)
    for (let lag = 0; lag < sums.length; lag++) sums[lag] += bend(i) * bend(i - lag);
  const slack = 0.08 + 3 / Math.sqrt(end - first);
  return [1, -2 / 3, 1 / 6, 0].every((expected, lag) => Math.abs(sums[lag] / sums[0] - expected) < slack);
}

/** Vibration swells and fades with the motors. */
function isSteady({ timeS, axes, blockSamples }: Roughness, axis: number, spell: Interval): boolean {
  const levels = axes[axis].subarray(...samplesIn(timeS, spell));
  return quantile(levels, 0.85) < (1.3 + 6 / Math.sqrt(blockSamples)) * quantile(levels, 0.15);
}

function judge({ sensor, unit }: Instrument, roughness: Roughness, axis: number, spell: Interval): Suspect[] {
  const { startS, endS } = spell;
  const before = { startS: startS - BESIDE_S, endS: startS };
  const after = { startS: endS, endS: endS + BESIDE_S };
  const beside = Number.isNaN(usualRoughness(roughness, axis, before)) ? after : before;
  const first =
    beside === before
      ? { startS, endS: Math.min(endS, startS + BESIDE_S) }
      : { startS: Math.max(startS, endS - BESIDE_S), endS };
  const rise = (of: number): number => usualRoughness(roughness, of, first) / usualRoughness(roughness, of, beside);
  const level = usualRoughness(roughness, axis, spell);
  const others = Math.max(...otherAxes(axis).map((other) => usualRoughness(roughness, other, spell)));
  const othersRise = Math.max(1, ...otherAxes(axis).map((other) => rise(other) || 1));
  // An airframe may shake along one axis all flight long. A compass has no such excuse.
  const alwaysRough = Number.isNaN(rise(axis));
  if (alwaysRough ? sensor !== 'mag' && level < 5 * SURE_RATIO * others : rise(axis) < LEAST_RATIO * othersRise)
    return [];
  if (level < (LEAST_RATIO - 1) * others || lengthOf(spell) < LEAST_S) return [];

  const sure = rise(axis) > SURE_RATIO * othersRise && othersRise < 2;
  const itself = alwaysRough
    ? ''
    : `${amountText(usualRoughness(roughness, axis, beside), unit, 2)} just ${beside === before ? 'before' : 'after'} and `;
  const evidence =
    `${subjectOf({ sensor, axis })} scattered by ${amountText(level, unit, 2)} from sample to sample ${spanText(spell)}, ` +
    `against ${itself}at most ${amountText(others, unit, 2)} on the other two axes.`;
  const cause = sensor === 'mag' ? 'Interference along' : 'Vibration along';
  const doubt = sure ? undefined : `${cause} that one axis would look the same.`;
  return [
    { sensor, axis, ...spell, kind: 'noisy', severity: sure ? 'fault' : 'warning', plain: false, evidence, doubt },
  ];
}
