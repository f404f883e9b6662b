import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import { lengthOf } from '../../src/math/series.ts';
import type { Envelope } from '../../src/analysis/curves/envelope.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import { call } from '../api/client.ts';
import { useLatest } from '../composables/query.ts';
import { useTimeline } from '../stores/timeline.ts';
import { isRef, NO_POINTS, placed, valueAt, type ChartCurve, type DrawnCurve } from './curve.ts';

interface Wanted {
  readonly id: string;
  readonly ref: CurveRef;
  readonly offsetS: number;
}

/** How long the cursor must rest before its exact samples are asked for. */
const REST_MS = 120;

function wantedOf(curves: readonly ChartCurve[]): Wanted[] {
  return curves.flatMap(({ label, id = label, source, offsetS = 0 }) =>
    isRef(source) ? [{ id, ref: source, offsetS }] : [],
  );
}

/** Asks once for each time offset, and gives the answers by id. */
async function askByOffset<Answer>(
  wanted: readonly Wanted[],
  ask: (refs: CurveRef[], offsetS: number) => Promise<Answer[]>,
): Promise<Map<string, Answer>> {
  const answers = new Map<string, Answer>();
  for (const offsetS of new Set(wanted.map((curve) => curve.offsetS))) {
    const group = wanted.filter((curve) => curve.offsetS === offsetS);
    const refs = group.map((curve) => curve.ref);
    (await ask(refs, offsetS)).forEach((answer, index) => answers.set(group[index].id, answer));
  }
  return answers;
}

/** The points of a chart's curves for the range in sight. A curve keeps its old points until its new ones come. */
export function useDrawnCurves(
  curves: () => readonly ChartCurve[],
  widthPx: Readonly<Ref<number>>,
): { drawn: ComputedRef<DrawnCurve[]>; status: { readonly loading: boolean; readonly error: string | null } } {
  const timeline = useTimeline();
  const envelopes = useLatest(
    () => (widthPx.value > 0 ? { wanted: wantedOf(curves()), ...timeline.range, width: widthPx.value } : null),
    ({ wanted, startS, endS, width }) =>
      askByOffset(wanted, (refs, offsetS) =>
        call('getEnvelopes', { curves: refs, startS: startS - offsetS, endS: endS - offsetS, width }),
      ),
  );
  const pointsOf = ({ source, label, id = label, placeholder }: ChartCurve): Envelope =>
    isRef(source) ? (envelopes.data?.get(id) ?? placeholder ?? NO_POINTS) : source;
  const drawn = computed(() => curves().map((curve) => ({ ...curve, points: placed(pointsOf(curve), curve) })));
  return { drawn, status: envelopes };
}

/** Each curve's value at the cursor: from its drawn points at once, and its exact sample once the cursor rests. */
export function useCursorValues(drawn: () => readonly DrawnCurve[]): ComputedRef<number[]> {
  const timeline = useTimeline();
  const restingS = ref<number | null>(null);
  watch(
    () => timeline.shownS,
    (timeS, _, onCleanup) => {
      const timer = setTimeout(() => (restingS.value = timeS), REST_MS);
      onCleanup(() => clearTimeout(timer));
    },
  );
  const samples = useLatest(
    () => (restingS.value === null ? null : { wanted: wantedOf(drawn()), atS: restingS.value }),
    ({ wanted, atS }) =>
      askByOffset(wanted, (refs, offsetS) =>
        call('getSamples', { curves: refs, startS: atS - offsetS, endS: atS - offsetS, count: 1 }),
      ),
  );
  return computed(() => {
    const exact = samples.answered?.atS === timeline.shownS && !samples.loading ? samples.data : null;
    return drawn().map(({ label, id = label, points, scale = 1, fromS = -Infinity }) => {
      if (timeline.shownS < fromS) return NaN;
      const sample = exact?.get(id)?.[0];
      if (sample !== undefined) return sample * scale;
      return timeline.isInSight(timeline.shownS)
        ? valueAt(points, timeline.shownS, lengthOf(timeline.range) / 200)
        : NaN;
    });
  });
}
