import { clamp } from '../../../src/math/statistics.ts';
import { AXES, CHANNELS, type Channel, type Fault } from '../../../src/faults/fault.ts';
import { KINDS, sensorOf, valueUnit } from '../../../src/faults/kinds.ts';
import type { FlightSummary } from '../../../src/flight/summary.ts';
import { lengthOf, type Interval } from '../../../src/math/series.ts';
import { decimalsFor } from '../../charts/time-scale.ts';

export type Grip = 'start' | 'end' | 'whole';

/** The places across the range in sight at which a fault can be put. */
const PLACES_ACROSS = 250;

/** The channels that the log has. */
export function channelsOf({ fitness }: FlightSummary): Channel[] {
  return CHANNELS.filter((channel) =>
    fitness.some(({ sensor, samples }) => sensor === sensorOf(channel) && samples > 0),
  );
}

/** `wanted`, or if that has a fault at some of these times already, the next single channel that has none. */
export function freeChannel(
  wanted: Channel,
  when: Interval,
  faults: readonly Fault[],
  channels: readonly Channel[],
): Channel {
  const isFree = (channel: Channel): boolean =>
    !faultsOn(faults, channel).some(
      ({ startS = -Infinity, endS = Infinity }) => startS < when.endS && when.startS < endS,
    );
  const at = channels.indexOf(wanted);
  const later = [...channels.slice(at + 1), ...channels.slice(0, at)];
  const singles = later.filter((channel) => !channels.includes(`${channel}.x` as Channel));
  return [wanted, ...singles].find(isFree) ?? wanted;
}

/** With no more digits than can be aimed at, when `range` is in sight. */
export function roundedTimeS(timeS: number, range: Interval): number {
  return Number(timeS.toFixed(decimalsFor(lengthOf(range) / PLACES_ACROSS)));
}

export function intervalOf({ startS, endS }: Fault, bounds: Interval): Interval {
  return { startS: startS ?? bounds.startS, endS: endS ?? bounds.endS };
}

/** An edge that is dragged to the log's own end is left open. */
export function withInterval(fault: Fault, { startS, endS }: Interval, bounds: Interval, range: Interval): Fault {
  const edge = (timeS: number, was?: number): number => (timeS === was ? was : roundedTimeS(timeS, range));
  const edges = {
    startS: startS > bounds.startS ? edge(startS, fault.startS) : undefined,
    endS: endS < bounds.endS ? edge(endS, fault.endS) : undefined,
  };
  return (edges.startS ?? -Infinity) < (edges.endS ?? Infinity) ? { ...fault, ...edges } : fault;
}

/** Moves an edge, or the whole. A fault that lasts to the end of the log still does after a move. */
export function shifted(fault: Fault, grip: Grip, byS: number, bounds: Interval, range: Interval): Fault {
  const { startS, endS } = intervalOf(fault, bounds);
  const shortestS = lengthOf(range) / PLACES_ACROSS;
  let moved: Interval;
  if (grip === 'start' || (grip === 'whole' && fault.endS === undefined)) {
    moved = { startS: Math.min(startS + byS, endS - shortestS), endS };
  } else if (grip === 'end') {
    moved = { startS, endS: Math.max(endS + byS, startS + shortestS) };
  } else {
    const shiftS = clamp(byS, Math.min(bounds.startS - startS, 0), Math.max(bounds.endS - endS, 0));
    moved = { startS: startS + shiftS, endS: endS + shiftS };
  }
  return withInterval(fault, moved, bounds, range);
}

export function faultsOn(faults: readonly Fault[], channel: Channel): Fault[] {
  return faults.filter((fault) => fault.channel === channel || fault.channel === sensorOf(channel));
}

/** Takes every fault off a channel. One on its whole sensor stays on the other axes. */
export function mended(faults: readonly Fault[], channel: Channel): Fault[] {
  return faults.flatMap((fault) => {
    if (fault.channel === channel) return [];
    if (fault.channel !== sensorOf(channel)) return [fault];
    const others = AXES.map((axis) => `${fault.channel}.${axis}` as Channel).filter((other) => other !== channel);
    return others.map((other) => ({ ...fault, channel: other }));
  });
}

/** For each interval, the first row in which it overlaps none before it. */
export function rowsOf(intervals: readonly Interval[]): number[] {
  const rows: number[] = [];
  for (const { startS, endS } of intervals) {
    const taken = rows.filter((_, at) => intervals[at].startS < endS && startS < intervals[at].endS);
    let row = 0;
    while (taken.includes(row)) row++;
    rows.push(row);
  }
  return rows;
}

/** As "Bias 2 m/s²". */
export function effectLabel({ channel, kind, value }: Fault, magUnit: string | null): string {
  return [KINDS[kind].label, value, valueUnit(channel, kind, magUnit)].join(' ').trim();
}
