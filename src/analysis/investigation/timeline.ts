/** One list of all that mattered, whichever part of the log it came from. */
import type { AutopilotEvent } from '../../flight/autopilot/autopilot.ts';
import { NEEDS } from '../../flight/needs.ts';
import type { Message } from '../../formats/log.ts';
import type { Interval } from '../../math/series.ts';
import type { Finding } from '../diagnosis/finding.ts';
import { clusters, fewClusters, hull } from '../diagnosis/intervals.ts';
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
/** The same entry again within this is one entry, and it is listed at most so many times. */
const [REPEAT_S, MOST_REPEATS] = [15, 3];
/** PX4 opens each message with the module that wrote it. */
const MODULE_NAME = /^\[\w+\] +/;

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
  const hasOwnResets = record.autopilot.events.some(({ kind }) => kind === 'reset' || kind === 'lane-switch');
  // ArduPilot's errors are read both as messages and as events.
  const isTold = (timeS: number, text: string): boolean =>
    text.includes('(ERR ') && isNear(record.autopilot.events, timeS);
  const others = [
    ...eventEntries(record.autopilot.events),
    ...estimatorEntries(history),
    ...findings.flatMap(({ start, end, kind, severity, title }, index) =>
      incidents.some(({ findingIndex }) => findingIndex === index) || (kind === 'reference-reset' && hasOwnResets)
        ? []
        : entry({ startS: start, endS: end }, [FINDINGS[kind] ?? 'sensor', severity], title),
    ),
    ...messages.flatMap(({ timeS, level, text }) =>
      timeS !== null &&
      contains(record.span, timeS) &&
      (level === 'error' || level === 'warning') &&
      !isTold(timeS, text)
        ? entry(timeS, ['message', 'warning'], text.replace(MODULE_NAME, ''))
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

function isNear(events: readonly AutopilotEvent[], timeS: number): boolean {
  return events.some((event) => Math.abs(event.timeS - timeS) < 0.3);
}

/** A lane switch resets every state, which needs no entry of its own. */
function eventEntries(events: readonly AutopilotEvent[]): TimelineEntry[] {
  const switches = events.filter(({ kind }) => kind === 'lane-switch');
  return events
    .filter(({ kind, timeS }) => kind !== 'reset' || !isNear(switches, timeS))
    .map(({ timeS, kind, text }) =>
      entry(timeS, EVENTS[kind], kind === 'lane-switch' && switches.length > 2 ? 'Estimator switched lanes' : text),
    );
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
  const { testRatios, aidingSources, events } = record.autopilot;
  const laneSwitches = events.filter(({ kind }) => kind === 'lane-switch');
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
    ...(record.sensorSwitches ?? [])
      .filter(({ timeS }) => !isNear(laneSwitches, timeS))
      .map(({ timeS, sensor }) => entry(timeS, ['sensor', 'warning'], `Switched to another ${NEEDS[sensor].noun}`)),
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
    .flatMap((same) => fewClusters(same, MOST_REPEATS, REPEAT_S))
    .map((group) => {
      const [{ kind, severity, text }] = group;
      return entry(hull(group), [kind, severity], group.length > 1 ? `${text}, ${group.length} times` : text);
    });
}
