import { computed, type ComputedRef } from 'vue';
import type { ErrorFigures } from '../../../src/analysis/replay/result.ts';
import type { Term } from '../../components/glossary.ts';
import { useQuery } from '../../composables/query.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay, type Measure, type Run } from '../replay-state.ts';

export const PARTS = ['tilt', 'heading', 'total'] as const;

export interface FigureRow {
  readonly label: string;
  readonly colour?: Run['colour'];
  readonly term?: Term;
  /** RMS, 95th percentile and peak of each part, in degrees. NaN where there are no samples. */
  readonly valuesDeg: readonly number[];
}

interface Measured extends Omit<FigureRow, 'valuesDeg'> {
  readonly run: Run;
  readonly measure: Measure;
  readonly figures: ErrorFigures;
}

/** The errors of each replay on the charts and the cost of the faults: over the selection if there is one. */
export function useFigureRows(): { rows: ComputedRef<FigureRow[]>; status: { readonly loading: boolean } } {
  const timeline = useTimeline();
  const { runs, main, summary, curveOf } = useReplay();

  const measured = computed(() => {
    const errors = runs.value.flatMap((run): Measured[] => {
      const { label, colour, role, error: figures } = run;
      return figures
        ? [{ label, colour, term: role === 'overlay' ? undefined : role, run, measure: 'Error', figures }]
        : [];
    });
    const figures = summary.value?.cost;
    if (!figures || !main.value) return errors;
    return [...errors, { label: 'Cost', term: 'cost', run: main.value, measure: 'Cost', figures } satisfies Measured];
  });

  const inRange = useQuery('getRangeFigures', () => {
    const curves = measured.value.flatMap(({ run, measure }) => PARTS.map((part) => curveOf(run, `${part}${measure}`)));
    return timeline.selection && { ...timeline.selection, curves };
  });

  const rows = computed(() =>
    measured.value.map(({ label, colour, term, figures }, row) => {
      const valuesDeg = PARTS.flatMap((part, column) => {
        if (!timeline.selection) return [figures[`${part}RmsDeg`], figures[`${part}P95Deg`], figures[`${part}PeakDeg`]];
        const fits = inRange.data?.length === PARTS.length * measured.value.length;
        const range = fits ? inRange.data?.[PARTS.length * row + column] : null;
        return range ? [range.rms, range.p95, range.max] : [NaN, NaN, NaN];
      });
      return { label, colour, term, valuesDeg };
    }),
  );
  return { rows, status: inRange };
}
