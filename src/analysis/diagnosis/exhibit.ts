import type { Channel, Fault } from '../../faults/fault.ts';
import type { Interval, Series } from '../../math/series.ts';
import { makeCurve, type CurveOptions } from '../curves/curve.ts';
import { envelopeOf } from '../curves/envelope.ts';
import type { Exhibit, ExhibitCurve, Finding } from './finding.ts';
import { framed } from './frame.ts';
import { samplesIn } from './intervals.ts';

/** Each column keeps its least and its greatest sample, so a spike survives. */
const COLUMNS = 1200;

/** A finding with the chart that shows it. */
export interface Shown {
  readonly finding: Finding;
  readonly exhibit: Exhibit;
}

export interface Trace extends ExhibitCurve, CurveOptions {}

export function exhibitOf(title: string, unit: string, interval: Interval, traces: readonly Trace[]): Exhibit {
  const curves = traces.map((trace) => ({ label: trace.label, role: trace.role, ...thinned(trace, framed(interval)) }));
  return { title, unit, curves: curves.filter(({ timeS }) => timeS.length > 0) };
}

function thinned(trace: Trace, frame: Interval): Series {
  const [first, end] = samplesIn(trace.timeS, frame);
  const curve = makeCurve(trace.timeS.subarray(first, end), trace.values.subarray(first, end), trace);
  const { timeS, values } = envelopeOf(curve, frame, COLUMNS);
  return { timeS, values: Float32Array.from(values) };
}

/** A finding over an interval, with its keys in one order. */
export function remark(
  { startS, endS }: Interval,
  finding: Omit<Finding, 'start' | 'end' | 'replayWithout'> & Partial<Pick<Finding, 'replayWithout'>>,
): Finding {
  const { channel, kind, severity, title, evidence, replayWithout = [] } = finding;
  return { channel, kind, severity, start: startS, end: endS, title, evidence, replayWithout };
}

/** The fault that takes a channel away over an interval, with its times rounded outwards to a tenth of a second. */
export function switchedOff(channel: Channel, { startS, endS }: Interval): Fault {
  return { channel, kind: 'off', startS: Math.max(0, Math.floor(10 * startS) / 10), endS: Math.ceil(10 * endS) / 10 };
}
