/** What happened when, as the lanes and shadings of a chart. */
import type { Finding } from '../../analysis/diagnosis/finding.ts';
import type { Incident, Investigation } from '../../analysis/investigation/result.ts';
import { PHASE_LOOKS } from '../../analysis/plots/phases.ts';
import { shownFigures } from '../../analysis/replay/figures.ts';
import { secondsText } from '../../base/words.ts';
import type { Fault } from '../../faults/fault.ts';
import { describeFaults } from '../../faults/words.ts';
import type { FlightSummary } from '../../flight/summary.ts';
import type { Interval } from '../../math/series.ts';
import type { Observability } from '../../observability/result.ts';
import type { ReportContent, ReportedNote, ReportedReplay } from '../content.ts';
import { COLOURS } from './drawing.ts';
import type { Lane } from './lane.ts';
import type { Shading } from './time-chart.ts';

export const SEVERITY_TONES = { fault: 'bad', warning: 'caution', note: 'unknown' } as const;

/** A moment that is flagged above a chart and ruled through it. */
interface FlightEvent {
  readonly timeS: number;
  readonly name: string;
  readonly colour: string;
}

/** The onset of one incident or of all, and the crash. */
export function eventsOf({ incidents, outcome, outcomeTime }: Investigation, only?: Incident): FlightEvent[] {
  const onsets = (only ? [only] : incidents).map((incident, index) => ({
    timeS: incident.start,
    name: only || incidents.length === 1 ? 'Onset' : `Incident ${index + 1}`,
    colour: COLOURS.bad,
  }));
  const hasCrashed = outcome === 'crashed' && outcomeTime !== null;
  return hasCrashed ? [...onsets, { timeS: outcomeTime, name: 'Crash', colour: COLOURS.text }] : onsets;
}

export function eventLane(events: readonly FlightEvent[]): Lane {
  const bars = events.map(({ timeS, name, colour }) => ({
    startS: timeS,
    endS: timeS,
    label: `${name}, ${secondsText(timeS)}`,
    fill: colour,
    ink: COLOURS.surface,
  }));
  return { title: '', mostRows: 3, numbered: true, bars };
}

export function eventRules(events: readonly FlightEvent[]): Shading[] {
  return events.map(({ timeS, colour }) => ({
    label: '',
    colour,
    style: 'dashed',
    intervals: [{ startS: timeS, endS: timeS }],
  }));
}

export function phaseLane({ phases }: Investigation): Lane {
  const bars = phases.map(({ kind, start, end }) => {
    const { name, colour } = PHASE_LOOKS[kind];
    // The last two digits of a colour are its opacity.
    const fill = colour ? `${COLOURS[colour]}30` : COLOURS.raised;
    return { startS: start, endS: end, label: name, fill, ink: COLOURS.text };
  });
  return { title: 'Phase', mostRows: 1, bars };
}

export function modeLane({ modes }: FlightSummary): Lane {
  const fills = [COLOURS.raised, COLOURS.border];
  return {
    title: 'Mode',
    mostRows: 1,
    bars: modes.map((mode, i) => ({ ...mode, label: mode.name, fill: fills[i % 2], ink: COLOURS.text })),
  };
}

/** A bar for the faults of each interval. */
export function faultLane(faults: readonly Fault[], summary: FlightSummary): Lane {
  const keyOf = ({ startS, endS }: Fault): string => `${startS}..${endS}`;
  const bars = [...new Set(faults.map(keyOf))].map((key) => {
    const together = faults.filter((fault) => keyOf(fault) === key);
    const { startS = summary.startS, endS = summary.endS } = together[0];
    const timeless = together.map(({ channel, kind, value }) => ({ channel, kind, value }));
    return {
      startS,
      endS,
      label: describeFaults(timeless, summary.magUnit),
      fill: COLOURS.whatIf,
      ink: COLOURS.surface,
    };
  });
  return { title: 'Injected', mostRows: 3, bars };
}

/** Notes are left out: they often last the whole flight, and would cover the rest. */
export function findingLane(findings: readonly Finding[]): Lane {
  const bars = findings.map(({ start, end, severity }, i) => ({
    startS: start,
    endS: end,
    label: `F${i + 1}`,
    fill: COLOURS[SEVERITY_TONES[severity]],
    ink: COLOURS.surface,
  }));
  const graver = bars.filter((_, i) => findings[i].severity !== 'note');
  return { title: 'Findings', mostRows: 3, numbered: true, bars: graver };
}

export function noteLane(notes: readonly ReportedNote[]): Lane {
  const look = { fill: COLOURS.note, ink: COLOURS.surface };
  const bars = notes.map(({ startS, endS }, i) => ({ startS, endS: endS ?? startS, label: `N${i + 1}`, ...look }));
  return { title: 'Notes', mostRows: 2, numbered: true, bars };
}

export function weakShadings({ weakSpans }: Observability): Shading[] {
  const graded = (grade: string): Shading['intervals'] => weakSpans.filter((span) => span.grade === grade);
  return [
    { label: 'Weak', colour: COLOURS.weak, style: 'band', intervals: graded('weak') },
    { label: 'Unobservable', colour: COLOURS.unobservable, style: 'band', intervals: graded('unobservable') },
  ];
}

/** The time that a replay's figures leave out, so that a spike there does not seem to contradict them. */
export function unscoredShading({ summary }: ReportedReplay, log: Interval): Shading {
  const scored = shownFigures(summary).span.intervals;
  const intervals = [...scored, { startS: log.endS }]
    .map(({ startS }, i) => ({ startS: i === 0 ? log.startS : scored[i - 1].endS, endS: startS }))
    .filter(({ startS, endS }) => endS > startS);
  return { label: 'Not scored', colour: COLOURS.reference, style: 'band', intervals };
}

export function gapShading({ segments }: FlightSummary): Shading {
  const intervals = segments.slice(1).map(({ startS }, i) => ({ startS: segments[i].endS, endS: startS }));
  return { label: 'Gap in the log', colour: COLOURS.reference, style: 'band', intervals };
}

/** Only those of the log's default reference are known. */
export function resetShading({ log: { summary }, replays }: ReportContent): Shading {
  const chosen = replays[0]?.summary.reference?.id;
  const resetsS = chosen === undefined || chosen === summary.sources.reference[0]?.id ? summary.resetsS : [];
  const intervals = resetsS.map((atS) => ({ startS: atS, endS: atS }));
  return { label: 'Reset of the reference', colour: COLOURS.muted, style: 'dashed', intervals };
}
