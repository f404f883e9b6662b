import { secondsText } from '../../base/words.ts';
import type { Message, Parameter } from '../../formats/log.ts';
import { badge, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { IN_THE_JSON, NO_VALUE, significant } from '../words.ts';

interface Repeated extends Message {
  times: number;
  lastS: number | null;
}

interface Change extends Parameter {
  readonly before: number | undefined;
}

const MOST_MESSAGES = 24;
const MOST_CHANGES = 12;
const ALERT_TONES = { error: 'bad', warning: 'caution' } as const;
/** Counters that the autopilot keeps among its parameters. */
const BOOKKEEPING = /^(STAT_|LND_FLIGHT_T_|COM_FLIGHT_UUID$)/;

const TIME_COLUMN: TableColumn<{ readonly timeS: number | null }> = {
  heading: 'Time',
  kind: 'number',
  cell: ({ timeS }) => (timeS === null ? NO_VALUE : `${timeS.toFixed(1)} s`),
};

const MESSAGE_COLUMNS: readonly TableColumn<Repeated>[] = [
  TIME_COLUMN,
  {
    heading: 'Level',
    kind: 'word',
    cell: ({ level }) => (level === 'error' || level === 'warning' ? badge(ALERT_TONES[level], level) : level),
  },
  {
    heading: 'Message',
    cell: ({ text, times, lastS }) => [
      text,
      times > 1 &&
        markup` <span class="aside">(${times} times${lastS !== null && `, last at ${secondsText(lastS)}`})</span>`,
    ],
  },
];

const CHANGE_COLUMNS: readonly TableColumn<Change>[] = [
  TIME_COLUMN,
  { heading: 'Parameter changed', cell: ({ name }) => markup`<code>${name}</code>` },
  { heading: 'From', kind: 'number', cell: ({ before }) => (before === undefined ? NO_VALUE : significant(before, 7)) },
  { heading: 'To', kind: 'number', cell: ({ value }) => significant(value, 7) },
];

/** Routine messages are left out, except around an incident. */
export function autopilotSection({ log, investigation, incidentCharts }: ReportContent): Section | null {
  const told = new Set(investigation.timeline.map(({ text }) => text.replace(/, \d+ times$/, '')));
  const matters = ({ level, timeS }: Message): boolean =>
    level in ALERT_TONES ||
    incidentCharts.some(({ span }) => timeS !== null && timeS >= span.startS && timeS <= span.endS);
  const parts = [
    messageTable(log.messages.filter((message) => matters(message) && !told.has(message.text))),
    changeTable(log.parameters),
  ];
  return parts.some(Boolean)
    ? { title: 'What else the autopilot logged', body: markup`<div class="dense">${parts}</div>` }
    : null;
}

/** Where there are many, the most severe are kept, and of those the last: they are the nearest to an accident. */
function messageTable(messages: readonly Message[]): Part {
  const byText = new Map<string, Repeated>();
  for (const message of messages.filter(({ level }) => level !== 'debug')) {
    const first = byText.get(message.text) ?? { ...message, times: 0, lastS: null };
    first.times++;
    first.lastS = message.timeS;
    byText.set(message.text, first);
  }
  const distinct = [...byText.values()];
  const ranked = ['info', 'warning', 'error'].flatMap((level) => distinct.filter((one) => one.level === level));
  const kept = new Set(ranked.slice(-MOST_MESSAGES));
  const shown = distinct.filter((message) => kept.has(message));
  return (
    shown.length > 0 && [
      table(MESSAGE_COLUMNS, shown),
      remainder(distinct.length, MOST_MESSAGES, 'message', IN_THE_JSON),
    ]
  );
}

function changeTable(parameters: readonly Parameter[]): Part {
  const values = new Map<string, number>();
  const changes: Change[] = [];
  for (const parameter of parameters.filter(({ name }) => !BOOKKEEPING.test(name))) {
    const before = values.get(parameter.name);
    if (parameter.timeS !== null && !Object.is(before, parameter.value)) changes.push({ ...parameter, before });
    values.set(parameter.name, parameter.value);
  }
  const shown = changes.slice(0, MOST_CHANGES);
  return (
    shown.length > 0 && [table(CHANGE_COLUMNS, shown), remainder(changes.length, MOST_CHANGES, 'change', IN_THE_JSON)]
  );
}
