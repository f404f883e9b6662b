import { countOf, listOf, secondsText } from '../base/words.ts';
import { typicalStepS, type Interval, type VectorSeries } from '../math/series.ts';
import type { Boot } from './boots.ts';
import { deadText } from './dead.ts';
import type { DeadSensor, SensorSwitch } from './flight.ts';
import { NEEDS } from './needs.ts';
import type { Offer } from './signals.ts';

export function rebootWarnings(boots: readonly Boot[]): string[] {
  if (boots.length < 2) return [];
  const { startS, offsetS } = boots[1];
  return [
    `The clock restarts ${boots.length > 2 ? `${boots.length - 1} times` : 'once'}, as after a reboot. The replay puts each run after the one` +
      ` before: the second starts at ${secondsText(startS + offsetS)}, which the log calls ${secondsText(startS)}.`,
  ];
}

export function gapWarnings(segments: readonly Interval[]): string[] {
  if (segments.length < 2) return [];
  const gaps = segments
    .slice(1)
    .map(({ startS }, i) => ({ atS: segments[i].endS, lengthS: startS - segments[i].endS }));
  const longest = gaps.reduce((one, other) => (other.lengthS > one.lengthS ? other : one));
  return [
    `The gyro has ${countOf(gaps.length, 'gap')}${gaps.length > 1 ? ', the longest' : ''} of` +
      ` ${secondsText(longest.lengthS)} at ${secondsText(longest.atS)}, so the replay runs in ${segments.length} segments.`,
  ];
}

/** A sentence for each sensor, or for several that changed alike. */
export function switchWarnings(switches: readonly SensorSwitch[]): string[] {
  const nounsByAccount = new Map<string, string[]>();
  for (const sensor of new Set(switches.map((one) => one.sensor))) {
    const [{ from, to, timeS }, ...later] = switches.filter((one) => one.sensor === sensor);
    const more = later.length > 0 ? `, and ${countOf(later.length, 'more time')} after that` : '';
    const account = `from ${from} to ${to} at ${secondsText(timeS)}${more}`;
    nounsByAccount.set(account, [...(nounsByAccount.get(account) ?? []), NEEDS[sensor].noun]);
  }
  return [...nounsByAccount].map(
    ([account, nouns]) => `The autopilot changed its ${listOf(nouns)} ${account}. The replay follows it.`,
  );
}

export function deadWarnings(dead: readonly DeadSensor[]): string[] {
  return dead.map((one) => `The ${NEEDS[one.sensor].noun} measured nothing: ${deadText(one)}.`);
}

export function calibrationWarnings(offer: Offer<unknown> | undefined): string[] {
  if (!offer?.uncalibrated) return [];
  return [
    `${offer.source.id} is uncalibrated: the log has no calibration in force for it, so offsets may remain and its` +
      " axes may not be the body's.",
  ];
}

export function rateWarnings(gyro: VectorSeries | null): string[] {
  const rateHz = gyro ? 1 / typicalStepS(gyro.timeS) : NaN;
  if (!(rateHz < NEEDS.gyro.thinHz)) return [];
  return [`The gyro was logged at only ${Number(rateHz.toPrecision(2))} Hz. ${NEEDS.gyro.poor}`];
}

export function missingAxisWarnings(mag: VectorSeries | null): string[] {
  if (!mag?.axes.some((axis) => axis.every(Number.isNaN))) return [];
  return ["The magnetometer lacks an axis, so the Earth's field is a guess unless you give the field."];
}
