import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Colour } from '../../src/base/palette.ts';
import { secondsText } from '../../src/base/words.ts';
import type { Interval } from '../../src/math/series.ts';
import { useFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';

/** Something that happened at a time, or over an interval. */
export interface Mark extends Interval {
  readonly kind: 'note' | 'gap' | 'reset' | 'message';
  readonly colour: Colour;
  readonly text: string;
}

const LEVEL_COLOURS = { error: 'bad', warning: 'caution', info: 'muted', debug: 'muted' } as const;
const PRECEDENCE: readonly Colour[] = ['note', 'bad', 'reference', 'caution', 'unknown', 'muted'];

/** The marks of the open flight, in order of time. */
export const useMarks = defineStore('marks', () => {
  const [flight, scenario] = [useFlight(), useScenario()];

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

  const all = computed(() =>
    [notes, gaps, dropouts, resets, messages].flatMap((marks) => marks.value).sort((a, b) => a.startS - b.startS),
  );
  /** Those that explain the shape of a curve, and so are drawn through every chart. */
  const onCharts = computed(() => [...gaps.value, ...resets.value, ...notes.value]);

  return { all, onCharts };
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
  return cluster.reduce((best, mark) =>
    PRECEDENCE.indexOf(mark.colour) < PRECEDENCE.indexOf(best.colour) ? mark : best,
  );
}
