/** One list of all that mattered, whichever part of the log it came from. */
import type { AutopilotEvent } from '../../flight/autopilot/autopilot.ts';
import type { Message } from '../../formats/log.ts';
import type { Interval } from '../../math/series.ts';
import type { Finding } from '../diagnosis/finding.ts';
import { clusters, hull } from '../diagnosis/intervals.ts';
import { after, before, contains } from './grid.ts';
import type { History } from './history/history.ts';
import { findBlows } from './history/impact.ts';
import type { Incident, TimelineEntry } from './result.ts';
import { loadText } from './words.ts';

type Label = readonly [TimelineEntry['kind'], TimelineEntry['severity']];

const EVENTS: Readonly<Record<AutopilotEvent['kind'], Label>> = {
  failsafe: ['failsafe', 'warning'],
  kill: ['failsafe', 'warning'],
  parachute: ['failsafe', 'fault'],
  crash: ['flight', 'fault'],
  fault: ['failsafe', 'warning'],
  reset: ['estimator', 'note'],
  'lane-switch': ['estimator', 'warning'],
};
const FINDINGS: Readonly<Partial<Record<Finding['kind'], TimelineEntry['kind']>>> = {
  'logger-dropout': 'log',
  'hard-manoeuvre': 'manoeuvre',
  impact: 'manoeuvre',
  'reference-divergence': 'estimator',
  'reference-reset': 'estimator',
};
/** The same entry again within this is one entry. */
const REPEAT_S = 10;

function entry(when: number | Interval, [kind, severity]: Label, text: string): TimelineEntry {
  const { startS, endS } = typeof when === 'number' ? { startS: when, endS: when } : when;
  return { time: startS, end: endS > startS ? endS : null, kind, severity, text };
}

export function timelineOf(
  history: History,
  incidents: readonly Incident[],
  findings: readonly Finding[],
  messages: readonly Message[],
): TimelineEntry[] {
  const { record, sorties } = history;
  const isFlying = ({ time, end }: TimelineEntry): boolean =>
    sorties.some(({ startS, endS }) => (end ?? time) >= startS && time < endS);
  const others = [
    ...record.autopilot.events.map(({ timeS, kind, text }) => entry(timeS, EVENTS[kind], text)),
    ...estimatorEntries(history),
    ...findings.flatMap(({ start, end, kind, severity, title }, index) =>
      incidents.some(({ findingIndex }) => findingIndex === index)
        ? []
        : entry({ startS: start, endS: end }, [FINDINGS[kind] ?? 'sensor', severity], title),
    ),
    ...messages.flatMap(({ timeS, level, text }) =>
      timeS !== null && contains(record.span, timeS) && (level === 'error' || level === 'warning')
        ? entry(timeS, ['message', 'warning'], text)
        : [],
    ),
    ...record.parameterChanges
      .map(({ timeS, name, value }) =>
        entry(timeS, ['message', 'note'], `${name} set to ${Number(value.toPrecision(6))}`),
      )
      .filter(isFlying),
    // What happens on the ground, or after the impact, put no flight at risk.
  ].map((one): TimelineEntry => (sorties.length === 0 || isFlying(one) ? one : { ...one, severity: 'note' }));
  return [
    ...flightEntries(history),
    ...record.modes.map(({ startS, name }) => entry(startS, ['mode', 'note'], `${name} mode`)),
    ...incidents.map(({ start, end, title, confidence }) =>
      entry({ startS: start, endS: end }, ['incident', confidence === 'high' ? 'fault' : 'warning'], title),
    ),
    ...withoutRepeats(others),
  ].sort((a, b) => a.time - b.time);
}

function flightEntries(history: History): TimelineEntry[] {
  const { record, grid, kinematics, sorties, losses } = history;
  const note = (timeS: number, text: string): TimelineEntry[] =>
    timeS > record.span.startS && timeS < record.span.endS ? [entry(timeS, ['flight', 'note'], text)] : [];
  const endings = sorties.map(({ endS, ending, impact }) => {
    if (ending === 'ends-in-air') return entry(endS, ['log', 'warning'], 'The log ends in the air');
    if (impact)
      return entry(endS, ['flight', 'fault'], impact.isLogged ? 'Crashed' : 'The log ends just above the ground');
    const blow = findBlows(history, after(endS - 1.5, 2.5)).at(0);
    return entry(
      endS,
      ['flight', 'note'],
      blow ? `Landed firmly, at ${loadText(grid.max(kinematics.peakLoadG, blow))}` : 'Landed',
    );
  });
  return [
    ...record.armed.flatMap(({ startS, endS }) => [...note(startS, 'Armed'), ...note(endS, 'Disarmed')]),
    ...sorties.map(({ startS, startsInAir }) =>
      entry(startS, ['flight', 'note'], startsInAir ? 'The log begins in the air' : 'Took off'),
    ),
    ...(record.vehicle.wingborne ?? []).flatMap(({ startS, endS }) => [
      ...note(startS, 'Transition to the wings'),
      ...note(endS, 'Back in a hover'),
    ]),
    ...losses.map((loss) => entry(loss, ['flight', 'fault'], 'Out of control')),
    ...endings,
  ];
}

function estimatorEntries({ record, grid, airborne }: History): TimelineEntry[] {
  const { testRatios, aidingSources } = record.autopilot;
  const inFlight = (timeS: number): boolean =>
    grid.min(airborne, before(timeS + 1, 2)) > 0 && timeS < grid.span.endS - 2;
  return [
    ...testRatios.flatMap((ratio) => {
      const values = grid.resample(ratio);
      return grid
        .spells((row) => airborne[row] > 0 && values[row] > 1, { leastS: 1, bridgeS: 1 })
        .map((spell) => entry(spell, ['estimator', 'warning'], `Estimator rejected ${ratio.measurement} measurements`));
    }),
    ...aidingSources.flatMap(({ name, fused }) =>
      clusters(fused, 1)
        .map(hull)
        .flatMap(({ startS, endS }) => [
          ...(inFlight(startS) ? [entry(startS, ['estimator', 'note'], `Estimator began to use ${name}`)] : []),
          ...(inFlight(endS) ? [entry(endS, ['estimator', 'warning'], `Estimator stopped using ${name}`)] : []),
        ]),
    ),
    ...(record.sensorSwitches ?? []).map(({ timeS, sensor, from, to }) =>
      entry(timeS, ['sensor', 'warning'], `Switched ${sensor}${from === to ? '' : ` from ${from} to ${to}`}`),
    ),
  ];
}

function withoutRepeats(entries: readonly TimelineEntry[]): TimelineEntry[] {
  const byText = new Map<string, (TimelineEntry & Interval)[]>();
  for (const one of entries) {
    const same = byText.get(one.severity + one.text) ?? [];
    same.push({ ...one, startS: one.time, endS: one.end ?? one.time });
    byText.set(one.severity + one.text, same);
  }
  return [...byText.values()]
    .flatMap((same) => clusters(same, REPEAT_S))
    .map((group) => {
      const [{ kind, severity, text }] = group;
      return entry(hull(group), [kind, severity], group.length > 1 ? `${text}, ${group.length} times` : text);
    });
}
