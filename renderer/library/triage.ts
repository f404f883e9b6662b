/** The outcomes and causes of the list, and its filters and orders. */
import type { Cause, Outcome } from '../../src/analysis/investigation/result.ts';
import { capitalised } from '../../src/base/words.ts';
import { channelLabel } from '../../src/faults/fault.ts';
import type { FlightEntry, Triage } from '../../src/library/records.ts';
import type { Tone } from '../components/tone.ts';

/** Gravest first. */
const OUTCOME_LABELS: Readonly<Record<Outcome, string>> = {
  crashed: 'Crashed',
  'ends-in-air': 'Ends in the air',
  landed: 'Landed',
  unknown: 'Outcome unknown',
  'never-flew': 'Never flew',
};

const CAUSE_LABELS: Readonly<Record<Cause, string>> = {
  sensor: 'sensor',
  vibration: 'vibration',
  estimator: 'estimator',
  propulsion: 'propulsion',
  control: 'control',
  power: 'power',
  commanded: 'commanded',
  collision: 'collision',
  unknown: 'cause unknown',
};

/** Only a landing without an incident is good. */
export function toneOf({ outcome, incident }: Pick<Triage, 'outcome' | 'incident'>): Tone {
  if (outcome === 'crashed') return 'bad';
  if (incident) return 'caution';
  return outcome === 'landed' ? 'good' : 'unknown';
}

/** As "motor 4", "gyro X" or "roll control". */
export function causeText({ cause, part }: Pick<NonNullable<Triage['incident']>, 'cause' | 'part'>): string {
  if (part === null) return CAUSE_LABELS[cause];
  if (cause === 'sensor') return channelLabel(part);
  return cause === 'control' ? `${part} control` : part;
}

/** As "Crashed · motor 4". A cause of low confidence ends in a question mark. */
export function triageText({ outcome, incident }: Triage): string {
  if (!incident) return OUTCOME_LABELS[outcome];
  if (incident.cause === 'unknown' && outcome !== 'crashed') return `${OUTCOME_LABELS[outcome]} · control lost`;
  const isDoubted = incident.confidence === 'low' && incident.cause !== 'unknown';
  return `${OUTCOME_LABELS[outcome]} · ${causeText(incident)}${isDoubted ? '?' : ''}`;
}

export interface Filter {
  readonly label: string;
  readonly group: 'Outcome' | 'Cause';
  keeps(triage: Triage): boolean;
}

export const FILTERS: readonly Filter[] = [
  ...Object.entries(OUTCOME_LABELS).map(([outcome, label]): Filter => ({
    label,
    group: 'Outcome',
    keeps: (triage) => triage.outcome === outcome,
  })),
  { label: 'Any incident', group: 'Cause', keeps: ({ incident }) => incident !== null },
  ...Object.entries(CAUSE_LABELS).map(([cause, label]): Filter => ({
    label: capitalised(label),
    group: 'Cause',
    keeps: ({ incident }) => incident?.cause === cause,
  })),
  { label: 'No incident', group: 'Cause', keeps: ({ incident }) => incident === null },
];

export function filterFlights(flights: readonly FlightEntry[], filter: Filter | undefined): readonly FlightEntry[] {
  return filter ? flights.filter(({ triage }) => triage && filter.keeps(triage)) : flights;
}

const LAST = 100;

/** Crashes, then other incidents, then the rest; a flight that is not investigated yet comes last. */
function severityRank({ triage }: FlightEntry): number {
  if (!triage) return LAST;
  const outcomes = Object.keys(OUTCOME_LABELS);
  return outcomes.indexOf(triage.outcome) + (triage.incident || triage.outcome === 'crashed' ? 0 : outcomes.length);
}

function causeRank({ triage }: FlightEntry): number {
  return triage?.incident ? Object.keys(CAUSE_LABELS).indexOf(triage.incident.cause) : LAST;
}

const inOrder = new Intl.Collator('en', { numeric: true }).compare;
const partOf = ({ triage }: FlightEntry): string => triage?.incident?.part ?? '';

/** Ties keep the library's order, the latest import first. */
export const ORDERS = {
  Imported: () => 0,
  Flown: (a, b) => (b.flownUtcMs ?? 0) - (a.flownUtcMs ?? 0),
  Outcome: (a, b) => severityRank(a) - severityRank(b),
  Cause: (a, b) => causeRank(a) - causeRank(b) || inOrder(partOf(a), partOf(b)) || severityRank(a) - severityRank(b),
  Name: (a, b) => inOrder(a.name, b.name),
} satisfies Record<string, (a: FlightEntry, b: FlightEntry) => number>;

export type Order = keyof typeof ORDERS;
