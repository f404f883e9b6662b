import type { Channel, Fault } from '../../faults/fault.ts';
import { indicesWithin } from '../../math/intervals.ts';
import type { Interval, Series } from '../../math/series.ts';
import { makeCurve, type CurveOptions } from '../curves/curve.ts';
import { envelopeOf } from '../curves/envelope.ts';
import type { Exhibit, ExhibitCurve, Finding } from './finding.ts';
import { framed } from './frame.ts';

/** Each column keeps its least and its greatest sample, so a spike survives. */
const COLUMNS = 1200;

export interface ChartedFinding {
  readonly finding: Finding;
  readonly chart: Exhibit;
}

export interface ChartLine extends ExhibitCurve, CurveOptions {}

export interface Chart {
  readonly title: string;
  readonly unit: string;
  readonly lines: readonly ChartLine[];
}

type Wording = Omit<Finding, 'start' | 'end' | 'replayWithout'> & Partial<Pick<Finding, 'replayWithout'>>;

/** A finding with its keys in one order, and its chart cut to the time around it. */
export function charted(interval: Interval, wording: Wording, { lines, ...chart }: Chart): ChartedFinding {
  const { channel, source, kind, severity, presentS, title, evidence, replayWithout = [] } = wording;
  const times = { start: interval.startS, end: interval.endS, ...(presentS !== undefined && { presentS }) };
  const curves = lines.map((line) => ({ label: line.label, role: line.role, ...thinned(line, chartedSpan(interval)) }));
  return {
    finding: { channel, ...(source && { source }), kind, severity, ...times, title, evidence, replayWithout },
    chart: { ...chart, curves: curves.filter(({ timeS }) => timeS.length > 0) },
  };
}

/** Wider than the view, which shifts where it would pass an end of the log. */
export function chartedSpan(interval: Interval): Interval {
  return framed(framed(interval));
}

function thinned(line: ChartLine, frame: Interval): Series {
  const [first, end] = indicesWithin(line.timeS, frame);
  const curve = makeCurve(line.timeS.subarray(first, end), line.values.subarray(first, end), line);
  const { timeS, values } = envelopeOf(curve, frame, COLUMNS);
  return { timeS, values: Float32Array.from(values) };
}

/** The fault that takes a channel away over an interval, with its times rounded outwards to a tenth of a second. */
export function switchedOff(channel: Channel, { startS, endS }: Interval): Fault {
  return { channel, kind: 'off', startS: Math.max(0, Math.floor(10 * startS) / 10), endS: Math.ceil(10 * endS) / 10 };
}
