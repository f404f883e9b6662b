/** The charts that prove an account, for the window's Overview and the report's first page. */
import { seriesColour, type Colour } from '../../base/palette.ts';
import type { Interval } from '../../math/series.ts';
import type { Angle } from '../curves/angles.ts';
import type { EvidencePlot, Incident, Investigation } from '../investigation/result.ts';
import { standardEntries, type Catalogue } from './catalogue.ts';
import type { Chart, ChartLine } from './chart.ts';
import { chartOf } from './panel-chart.ts';
import type { StandardName } from './standard/index.ts';

const TOPICS: Readonly<Record<EvidencePlot, readonly StandardName[]>> = {
  roll: ['Roll'],
  pitch: ['Pitch'],
  yaw: ['Yaw'],
  rates: ['Roll rate', 'Pitch rate', 'Yaw rate'],
  motors: ['Motor outputs', 'Servo outputs'],
  height: ['Height', 'Airspeed'],
  sticks: ['Sticks'],
  battery: ['Battery voltage'],
  vibration: ['Vibration'],
  'test-ratios': ['Estimator test ratios'],
};
/** An incident about one axis needs the rate of that axis alone. */
const RATE_OF_PART: Readonly<Partial<Record<string, StandardName>>> = {
  roll: 'Roll rate',
  pitch: 'Pitch rate',
  yaw: 'Yaw rate',
  'gyro.x': 'Roll rate',
  'gyro.y': 'Pitch rate',
  'gyro.z': 'Yaw rate',
};
/** Shown for every flight, after the plots that its incident names. */
const USUAL_PLOTS: readonly EvidencePlot[] = ['roll', 'pitch', 'motors', 'height', 'battery'];
const REPLAYED: Readonly<Record<string, Angle>> = { Roll: 'roll', Pitch: 'pitch', Yaw: 'yaw' };
/** The series that can be taken neither for the suspect nor for a sign that all is well. */
const BYSTANDERS: readonly Colour[] = [0, 7, 3, 5, 6, 4].map(seriesColour);

const LEAST_SPANS: Readonly<Record<string, number>> = { deg: 10, 'deg/s': 20, '%': 20, m: 2, 'm/s': 2, V: 1, '': 1 };

const LEAST_LEAD_S = 6;
const LEAST_TAIL_S = 2;
const BEFORE_IMPACT_S = 0.2;

/** The most telling first. Without an incident, those that show any flight. */
export function incidentCharts(catalogue: Catalogue, incident?: Incident, withReplay = true): Chart[] {
  const names = [...new Set([...(incident?.plots ?? []), ...USUAL_PLOTS])].flatMap((plot) => {
    const rate = plot === 'rates' && RATE_OF_PART[incident?.part ?? ''];
    return rate ? [rate] : TOPICS[plot];
  });
  return names.flatMap((name) => {
    const panel = standardEntries(catalogue, name);
    const chart = panel.length > 0 ? chartOf(panel) : null;
    if (withReplay && name in REPLAYED) {
      const lines = besideReplay(chart?.lines ?? [], REPLAYED[name]);
      return { title: name, unit: 'deg', wraps: name !== 'Pitch', leastSpan: LEAST_SPANS.deg, lines };
    }
    return chart ? { ...chart, leastSpan: LEAST_SPANS[chart.unit], lines: withSuspect(chart, incident) } : [];
  });
}

/** The incident with enough of the flight before it to show what was usual. Without one, the whole log. */
export function incidentSpan({ outcome, outcomeTime, incidents }: Investigation, log: Interval, index = 0): Interval {
  const incident = incidents.at(index);
  if (!incident) return log;
  // A sensor's fault may go on in the wreck.
  const ledToCrash = index === 0 && outcome === 'crashed' && outcomeTime !== null && outcomeTime >= incident.start;
  const endS = ledToCrash ? outcomeTime : incident.end;
  const lengthS = endS - incident.start;
  return {
    startS: Math.max(incident.start - Math.max(LEAST_LEAD_S, lengthS / 2), log.startS),
    endS: Math.min(endS + Math.max(LEAST_TAIL_S, lengthS / 10), log.endS),
  };
}

/** A failed sensor's chart ends before the impact, which is many times any fault and would flatten it. */
export function exhibitEndS({ outcome, outcomeTime }: Investigation, incident?: Incident): number | undefined {
  const isLater = outcomeTime !== null && outcomeTime > (incident?.start ?? 0) + 2 * BEFORE_IMPACT_S;
  return outcome === 'crashed' && isLater ? outcomeTime - BEFORE_IMPACT_S : undefined;
}

/** The logged line is widened, so that it still shows under a replay that agrees with it. */
function besideReplay(lines: readonly ChartLine[], replayed: Angle): ChartLine[] {
  return [
    ...lines.map((line): ChartLine => (line.colour === 'reference' ? { ...line, style: 'wide' } : line)),
    { label: 'Replayed', colour: 'healthy', style: 'line', source: { replayed }, scale: 1, unit: 'deg' },
  ];
}

function withSuspect({ lines }: Chart, incident?: Incident): readonly ChartLine[] {
  if (!incident || lines.length < 2) return lines;
  const isSuspect = ({ label }: ChartLine): boolean => label.toLowerCase() === incident.part;
  const style = lines.some(isSuspect) ? 'thin' : 'line';
  const others = lines.filter((line) => !isSuspect(line));
  return lines.map((line) => {
    if (isSuspect(line)) return { ...line, colour: 'whatIf' };
    return line.colour.startsWith('series')
      ? { ...line, colour: BYSTANDERS[others.indexOf(line) % BYSTANDERS.length], style }
      : line;
  });
}
