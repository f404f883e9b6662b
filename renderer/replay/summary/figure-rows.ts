import { computed, type ComputedRef } from 'vue';
import type { ErrorFigures, ReplayCurve } from '../../../src/analysis/replay/result.ts';
import type { Term } from '../../components/glossary.ts';
import { useQuery } from '../../composables/query.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay, type Run } from '../replay-state.ts';

export const PARTS = ['tilt', 'heading', 'total'] as const;

const CURVES = {
  error: ['tiltError', 'headingError', 'totalError'],
  cost: ['tiltCost', 'headingCost', 'totalCost'],
  uncertainty: ['sigmaTilt', 'sigmaHeading'],
} as const satisfies Record<string, readonly ReplayCurve[]>;

interface Measured {
  readonly label: string;
  readonly colour?: Run['colour'];
  readonly term?: Term;
  readonly kind: keyof typeof CURVES;
  readonly run: Run;
  /** Over the whole flight, where the replay came with them. */
  readonly figures: ErrorFigures | null;
}

export interface FigureRow extends Measured {
  /** RMS, 95th percentile and peak of each part, in degrees. NaN where there are no samples. */
  readonly valuesDeg: readonly number[];
}

function errorRows(runs: readonly Run[]): Measured[] {
  return runs.flatMap((run): Measured[] => {
    const { label, colour, role, error: figures } = run;
    return figures ? [{ label, colour, term: role === 'overlay' ? undefined : role, kind: 'error', run, figures }] : [];
  });
}

/**
 * The errors of each replay on the charts and the cost of the faults, over the selection if there is one. Where there
 * is nothing to measure against, what the estimator itself expects.
 */
export function useFigureRows(): { rows: ComputedRef<FigureRow[]>; status: { readonly loading: boolean } } {
  const timeline = useTimeline();
  const { runs, main, summary, curveOf } = useReplay();

  const measured = computed((): Measured[] => {
    const [run, cost, errors] = [main.value, summary.value?.cost, errorRows(runs.value)];
    if (run && cost)
      return [...errors, { label: 'Cost of the faults', term: 'cost', kind: 'cost', run, figures: cost }];
    if (!run || errors.length) return errors;
    return [{ label: 'Uncertainty, 1σ', term: 'uncertainty', kind: 'uncertainty', run, figures: null }];
  });

  const inRange = useQuery('getRangeFigures', () => {
    if (!timeline.selection && measured.value.every(({ figures }) => figures)) return null;
    const curves = measured.value.flatMap(({ run, kind }) => CURVES[kind].map((curve) => curveOf(run, curve)));
    return { ...(timeline.selection ?? timeline.bounds), curves };
  });

  const rows = computed(() => {
    const asked = measured.value.flatMap(({ kind }) => CURVES[kind]);
    const answers = inRange.data?.length === asked.length ? inRange.data : [];
    return measured.value.map((row, rank) => {
      const { figures } = row;
      const valuesDeg = PARTS.flatMap((part, column) => {
        if (figures && !timeline.selection)
          return (['Rms', 'P95', 'Peak'] as const).map((name) => figures[`${part}${name}Deg`]);
        const range = answers[PARTS.length * rank + column];
        return range ? [range.rms, range.p95, range.max] : [NaN, NaN, NaN];
      });
      return { ...row, valuesDeg };
    });
  });
  return { rows, status: inRange };
}
