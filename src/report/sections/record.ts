import type { ReplaySummary, SettingInUse } from '../../analysis/replay/result.ts';
import { bytesText, secondsText } from '../../base/words.ts';
import type { SettingValue } from '../../estimation/estimator.ts';
import { scalarLabel } from '../../estimation/measurements/labels.ts';
import { VECTOR_SENSORS } from '../../faults/fault.ts';
import { formatFault } from '../../faults/grammar.ts';
import { FORMATS } from '../../formats/formats.ts';
import { facts, table, type Fact, type Section, type TableColumn } from '../blocks.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { scenarioHeading, significant, utcText } from '../words.ts';

const SETTING_COLUMNS: readonly TableColumn<SettingInUse>[] = [
  { heading: 'Changed setting', kind: 'word', cell: ({ name }) => markup`<code>${name}</code>` },
  { heading: 'Value', kind: 'number', cell: ({ value }) => markup`<b>${valueText(value)}</b>` },
  { heading: 'Default', kind: 'number', cell: ({ defaultValue }) => valueText(defaultValue) },
  { heading: 'Unit', kind: 'word', cell: ({ unit }) => unit },
  { heading: 'Meaning', cell: ({ label, meaning }) => `${label}. ${meaning}` },
];

export function recordSection(content: ReportContent): Section {
  const { log, version, madeUtcMs, command, withPosition, replays } = content;
  return {
    title: 'Record',
    body: markup`${facts('down', [
      ['Log', `${log.name} (${FORMATS[log.format].name}, ${bytesText(log.sizeBytes)})`],
      ['SHA-256, unpacked', markup`<code>${log.sha256}</code>`],
      ['Made', `${utcText(madeUtcMs)}, by Plumbline ${version}`],
      ['Position', withPosition ? null : 'Left out on request, and with it the Earth’s field.'],
      ['To make it again', markup`<code class="command">${commandWords(command)}</code>`],
    ])}${replays.map((_, index) => scenarioRecord(content, index))}`,
  };
}

/** Lines break between words only, so that `--fault` is not cut at its hyphens. */
function commandWords(command: string): Part {
  return command.split(' ').map((word, i) => [i > 0 && ' ', markup`<span>${word}</span>`]);
}

/** Scenarios after the first give only what differs from it. */
function scenarioRecord(content: ReportContent, index: number): Markup {
  const [first, summary] = [content.replays[0].summary, content.replays[index].summary];
  const newOf = <Entry>(entriesOf: (summary: ReplaySummary) => readonly Entry[]): Entry[] => {
    const known = index === 0 ? [] : entriesOf(first).map((entry) => JSON.stringify(entry));
    return entriesOf(summary).filter((entry) => !known.includes(JSON.stringify(entry)));
  };
  const settings = newOf((one) => one.settings);
  const changed = settings.filter(({ value, defaultValue }) => value !== defaultValue);
  const defaults = settings
    .filter((setting) => !changed.includes(setting))
    .map(({ name, value, unit }) => `${name} ${valueText(value)} ${unit}`.trim().replaceAll(' ', '\u00a0'));
  return markup`<h3>${content.replays.length > 1 ? scenarioHeading(summary, index) : `Scenario${summary.scenario.name && `: ${summary.scenario.name}`}`} ${index > 0 && markup`<span>where it differs from A</span>`}</h3>
    ${facts('down', [
      ...newOf((one) => scenarioFacts(content, one)),
      ['Default settings', defaults.length > 0 ? markup`<span class="aside">${defaults.join(', ')}</span>` : null],
    ])}
    ${changed.length > 0 && markup`<div class="dense">${table(SETTING_COLUMNS, changed)}</div>`}`;
}

function scenarioFacts({ log }: ReportContent, summary: ReplaySummary): Fact[] {
  const { scenario, field } = summary;
  const { sources, magUnit } = log.summary;
  const sensors = VECTOR_SENSORS.flatMap((sensor) => {
    const id = scenario.sources[sensor] ?? sources[sensor].at(0)?.id;
    const label = sources[sensor].find((source) => source.id === id)?.label ?? id;
    return label === undefined ? [] : [`${sensor}: ${label}`];
  });
  const scalars = Object.entries(summary.scalars).map(
    ([name, used]) => `${used ? 'with' : 'without'} ${scalarLabel(name)}`,
  );
  const faults: Part = markup`<code>${scenario.faults.map(formatFault).join(' ')}</code>, with seed ${scenario.seed}`;
  const fieldText = field && `${field.vector.map((part) => significant(part, 4)).join(', ')} ${magUnit ?? ''}`.trim();
  return [
    [
      'Estimator',
      `${summary.estimator}, for ${summary.motion} motion, started from the ${scenario.startFromReference ? 'reference' : 'sensors'}`,
    ],
    ['Injected faults', scenario.faults.length > 0 ? faults : 'none'],
    ['Sensors', sensors.join('; ')],
    ['Optional scalars', scalars.join(', ') || null],
    ['Reference', summary.reference?.label ?? 'none'],
    ['Earth’s field', field && `${fieldText} (north, east, down). ${field.description}`],
    ['Observability window', secondsText(scenario.windowS)],
  ];
}

function valueText(value: SettingValue): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return typeof value === 'number' ? significant(value, 6) : value;
}
