import { computed, type ComputedRef } from 'vue';
import { shownFigures } from '../../../src/analysis/replay/figures.ts';
import type { ErrorFigures, ReplayCurve, ScoredSpan } from '../../../src/analysis/replay/result.ts';
import type { Term } from '../../components/glossary.ts';
import { useQuery } from '../../composables/query.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';
import type { Run } from '../runs.ts';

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
  /** Over the verdict's span, where the replay came with them. */
  readonly figures: ErrorFigures | null;
}

export interface FigureRow extends Measured {
  /** RMS, 95th percentile and peak of each part, in degrees. NaN where there are no samples. */
  readonly valuesDeg: readonly number[];
}

/**
 * The errors of each replay on the charts and the cost of the faults, all over one span: the selection, or else the
 * verdict's. Where there is nothing to measure against, what the estimator itself expects.
 */
export function useFigureRows(): {
  rows: ComputedRef<FigureRow[]>;
  span: ComputedRef<ScoredSpan | undefined>;
  status: { readonly loading: boolean };
} {
  const timeline = useTimeline();
  const { runs, main, summary, curveOf } = useReplay();
  const shown = computed(() => summary.value && shownFigures(summary.value));

  const measured = computed((): Measured[] => {
    const run = main.value;
    if (!run || !shown.value) return [];
    const { error, healthyError, cost } = shown.value;
    const known = { whatIf: error, healthy: healthyError ?? error, overlay: null };
    const errors = (error ? runs.value : []).map((each): Measured => {
      const { label, colour, role } = each;
      return {
        label,
        colour,
        term: role === 'overlay' ? undefined : role,
        kind: 'error',
        run: each,
        figures: known[role],
      };
    });
    if (cost) return [...errors, { label: 'Cost of the faults', term: 'cost', kind: 'cost', run, figures: cost }];
    if (errors.length) return errors;
    return [{ label: 'Uncertainty, 1σ', term: 'uncertainty', kind: 'uncertainty', run, figures: null }];
  });

  const inRange = useQuery('getRangeFigures', () => {
    if (!shown.value || (!timeline.selection && measured.value.every(({ figures }) => figures))) return null;
    const curves = measured.value.flatMap(({ run, kind }) => CURVES[kind].map((curve) => curveOf(run, curve)));
    const { startS, endS } = timeline.selection ?? shown.value.span;
    return { startS, endS, curves, within: timeline.selection ? undefined : shown.value.span.intervals };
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
  return { rows, span: computed(() => shown.value?.span), status: inRange };
}
