import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Colour } from '../../src/base/palette.ts';
import { secondsText } from '../../src/base/words.ts';
import type { Interval } from '../../src/math/series.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';

/** Something that happened at a time, or over an interval. */
export interface Mark extends Interval {
  readonly kind: 'incident' | 'finding' | 'note' | 'gap' | 'reset' | 'message';
  readonly colour: Colour;
  readonly text: string;
}

const LEVEL_COLOURS = { error: 'bad', warning: 'caution', info: 'muted', debug: 'muted' } as const;
const PRECEDENCE: readonly Colour[] = ['note', 'bad', 'reference', 'caution', 'unknown', 'muted'];

/** The marks of the open flight, in order of time. */
export const useMarks = defineStore('marks', () => {
  const [flight, scenario, accounts] = [useFlight(), useScenario(), useAccounts()];

  const incidents = computed(() => {
    const { incidents: found = [], outcome, outcomeTime } = accounts.account?.investigation ?? {};
    const crash =
      outcome === 'crashed' && outcomeTime ? [{ start: outcomeTime, end: outcomeTime, title: 'Crashed' }] : [];
    return [...found, ...crash].map(({ start, end, title }): Mark => ({
      kind: 'incident',
      colour: 'bad',
      startS: start,
      endS: end,
      text: title,
    }));
  });

  /** The faults and warnings that are not marked as an incident already. */
  const findings = computed(() => {
    const { findings: found = [], investigation } = accounts.account ?? {};
    return found
      .filter((_, index) => !investigation?.incidents.some(({ findingIndex }) => findingIndex === index))
      .filter(({ severity }) => severity !== 'note')
      .map(({ start, end, title, severity }): Mark => ({
        kind: 'finding',
        colour: severity === 'fault' ? 'bad' : 'caution',
        startS: start,
        endS: end,
        text: title,
      }));
  });

  const gaps = computed(() => {
    const segments = flight.details?.summary.segments ?? [];
    return segments.slice(1).map(({ startS: endS }, index): Mark => {
      const startS = segments[index].endS;
      return {
        kind: 'gap',
        colour: 'unknown',
        startS,
        endS,
        text: `No gyro samples for ${secondsText(endS - startS)}`,
      };
    });
  });

  const dropouts = computed(() =>
    (flight.details?.dropouts ?? []).map(({ timeS, durationS }): Mark => {
      const text = `The logger dropped ${Math.round(1000 * durationS)} ms`;
      return { kind: 'gap', colour: 'unknown', startS: timeS, endS: timeS + durationS, text };
    }),
  );

  /** Only those of the default reference are known. */
  const resets = computed(() => {
    const summary = flight.details?.summary;
    const chosen = scenario.draft.sources.reference;
    if (!summary || (chosen && chosen !== summary.sources.reference[0]?.id)) return [];
    const text = 'The logged attitude was reset: it jumped without the aircraft turning';
    return summary.resetsS.map((atS): Mark => ({ kind: 'reset', colour: 'reference', startS: atS, endS: atS, text }));
  });

  const notes = computed(() =>
    flight.notes.map(({ startS, endS, text }): Mark => ({
      kind: 'note',
      colour: 'note',
      startS,
      endS: endS ?? startS,
      text,
    })),
  );

  const messages = computed(() =>
    flight.messages.flatMap(({ timeS, level, text }): Mark[] =>
      timeS === null ? [] : [{ kind: 'message', colour: LEVEL_COLOURS[level], startS: timeS, endS: timeS, text }],
    ),
  );

  /** These are drawn along the axis, and marked only where they start, since one may last the whole flight. */
  const spans = computed(() => [...findings.value, ...incidents.value]);
  const starts = computed(() => spans.value.map((span) => ({ ...span, endS: span.startS })));

  const all = computed(() =>
    [starts, notes, gaps, dropouts, resets, messages]
      .flatMap((marks) => marks.value)
      .sort((a, b) => a.startS - b.startS),
  );
  /** Those that explain the shape of a curve, and so are drawn through every chart. */
  const onCharts = computed(() => [
    ...gaps.value,
    ...resets.value,
    ...notes.value,
    ...starts.value.filter(({ kind }) => kind === 'incident'),
  ]);

  return { all, onCharts, spans };
});

/** Marks that would be drawn on top of each other. */
export function clusterMarks(marks: readonly Mark[], apartS: number): Mark[][] {
  const clusters: Mark[][] = [];
  for (const mark of marks) {
    const last = clusters.at(-1);
    if (last && mark.startS - last[0].startS < apartS) last.push(mark);
    else clusters.push([mark]);
  }
  return clusters;
}

/** The mark that stands for a cluster. */
export function gravestOf(cluster: readonly Mark[]): Mark {
  const rankOf = ({ kind, colour }: Mark): number => (kind === 'incident' ? -1 : PRECEDENCE.indexOf(colour));
  return cluster.reduce((best, mark) => (rankOf(mark) < rankOf(best) ? mark : best));
}
