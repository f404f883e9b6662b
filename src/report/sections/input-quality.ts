import { capitalised, countOf } from '../../base/words.ts';
import { channelLabel } from '../../faults/fault.ts';
import type { FlightSummary, SensorFitness } from '../../flight/summary.ts';
import { badge, bullets, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { IN_THE_JSON, NO_VALUE, significant, spanText } from '../words.ts';

const GRADE_TONES = { good: 'unknown', thin: 'caution', poor: 'bad', dead: 'bad', absent: 'unknown' } as const;
const MOST_WARNINGS = 30;
const MOST_SPANS = 10;

const FITNESS_COLUMNS: readonly TableColumn<SensorFitness>[] = [
  { heading: 'Sensor', kind: 'word', cell: ({ sensor }) => markup`<b>${capitalised(channelLabel(sensor))}</b>` },
  { heading: 'Grade', kind: 'word', cell: ({ grade }) => badge(GRADE_TONES[grade], grade) },
  {
    heading: 'Rate',
    kind: 'number',
    cell: ({ rateHz }) => (rateHz === null ? NO_VALUE : `${significant(rateHz, 3)} Hz`),
  },
  { heading: 'Gaps', kind: 'number', cell: ({ gapCount }) => gapCount.toLocaleString('en-US') },
  { heading: 'Clipped', kind: 'number', cell: ({ clippedSamples }) => clippedSamples.toLocaleString('en-US') },
  {
    heading: 'What it means for the result',
    cell: ({ meaning, advice }) => markup`${meaning} ${advice && markup`<span class="aside">${advice}</span>`}`,
  },
];

export function inputQualitySection({ log, replays }: ReportContent): Section {
  const warnings = [...new Set([...log.warnings, ...replays.flatMap(({ summary }) => summary.warnings)])];
  const present = log.summary.fitness.filter(({ grade }) => grade !== 'absent');
  return {
    title: 'Quality of the log',
    body: markup`${present.length > 0 && markup`<div class="together">${table(FITNESS_COLUMNS, present)}</div>`}
      ${continuity(log.summary)}
      ${warnings.length === 0 && markup`<p>The file was read without a warning.</p>`}
      ${warnings.length > 0 && markup`<h3>Warnings</h3>${bullets(warnings.slice(0, MOST_WARNINGS))}`}
      ${remainder(warnings.length, MOST_WARNINGS, 'warning', IN_THE_JSON)}`,
  };
}

function continuity({ segments, armed, resetsS }: FlightSummary): Part {
  const listed = (texts: readonly string[]): string =>
    texts.slice(0, MOST_SPANS).join(', ') + (texts.length > MOST_SPANS ? ', …' : '');
  const spans = (intervals: FlightSummary['segments']): string =>
    listed(intervals.map(({ startS, endS }) => spanText(startS, endS)));
  const sentences = [
    segments.length === 1 && `The gyro runs without a break, ${spans(segments)}. `,
    segments.length > 1 &&
      `Gaps split the gyro into ${segments.length} segments, each replayed afresh: ${spans(segments)}. `,
    armed.length > 0 && `The aircraft was armed ${spans(armed)}. `,
    resetsS.length > 0 &&
      `The logged attitude has ${countOf(resetsS.length, 'reset')}, at ${listed(resetsS.map((atS) => spanText(atS, null)))}.`,
  ];
  return sentences.some(Boolean) && markup`<p>${sentences}</p>`;
}
