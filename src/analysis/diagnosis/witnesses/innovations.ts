/** What the default filter made of each scalar, with nothing left out and no fault announced. */
import { capitalised } from '../../../base/words.ts';
import { traceRobust, type ChannelTrace, type RobustTrace } from '../../../estimation/robust/trace.ts';
import { AXES } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, type Interval } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { prepareInput } from '../../../scenario/prepare.ts';
import type { Scenario } from '../../../scenario/scenario.ts';
import { exhibitOf, remark, switchedOff, type Shown } from '../exhibit.ts';
import { largest, overlapS, runsWhere, samplesIn, timesOf } from '../intervals.ts';
import { amountText, channelOf, nameOf, spanText, unitOf, type Place } from '../suspect.ts';

/** A gate that shuts for less than this is only doing its daily work. */
const LEAST_REJECTION_S = 10;

export function traceInnovations(flight: Flight, scenario: Scenario): RobustTrace {
  return traceRobust(prepareInput(flight, { ...scenario, faults: [] }));
}

/** The share of an interval for which the filter did not believe an axis. NaN for the gyro, which has no gate. */
export function rejectedShare(trace: RobustTrace, place: Place, interval: Interval): number {
  const dropped = channelIn(trace, place)?.dropped.subarray(...samplesIn(trace.timeS, interval));
  return dropped ? dropped.reduce((sum, flag) => sum + flag, 0) / dropped.length : NaN;
}

/** For each sensor, the longest time that the filter shut out one axis alone, unless something else accounts for it. */
export function findRejections(trace: RobustTrace, flight: Flight, excused: readonly Interval[]): Shown[] {
  return (['accel', 'mag'] as const).flatMap((sensor) => {
    const spells = AXES.flatMap((_, axis) => {
      const channel = channelIn(trace, { sensor, axis });
      if (!channel) return [];
      return runsWhere(trace.timeS.length, (i) => channel.dropped[i] === 1).map(([first, end]) => {
        return { sensor, axis, channel, first, end, ...timesOf(trace.timeS, first, end) };
      });
    }).filter(
      (spell) => lengthOf(spell) >= LEAST_REJECTION_S && !excused.some((excuse) => overlapS(excuse, spell) > 0),
    );
    if (spells.length === 0) return [];

    const spell = largest(spells, lengthOf);
    const unit = unitOf(flight, sensor);
    const { innovation, sigma } = spell.channel;
    const [miss, expected] = [innovation, sigma].map((values) =>
      quantile(values.subarray(spell.first, spell.end).map(Math.abs), 0.5),
    );
    if (!(miss > expected)) return [];
    const finding = remark(spell, {
      channel: channelOf(spell),
      kind: 'inconsistent',
      severity: 'note',
      title: `${capitalised(nameOf(spell))} rejected by the filter`,
      evidence:
        `The replay’s filter did not believe ${nameOf(spell)} ${spanText(spell)}: it was typically ${amountText(miss, unit, 2)} from ` +
        `the prediction, where ${amountText(expected, unit, 2)} was expected. No other test finds a fault there, so the filter may as well be the one that erred.`,
      replayWithout: [switchedOff(channelOf(spell), spell)],
    });
    const exhibit = exhibitOf(`Innovation of ${nameOf(spell)}`, unit, spell, [
      { label: 'Reading less prediction', role: 'measured', timeS: trace.timeS, values: innovation },
      { label: 'Expected size', role: 'expected', timeS: trace.timeS, values: sigma },
    ]);
    return [{ finding, exhibit }];
  });
}

function channelIn({ channels }: RobustTrace, place: Place): ChannelTrace | undefined {
  return channels.find(({ id }) => id === channelOf(place));
}
