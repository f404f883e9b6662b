<script setup lang="ts">
import { computed } from 'vue';
import { shownFigures } from '../../../src/analysis/replay/figures.ts';
import { capitalised } from '../../../src/base/words.ts';
import { LOOKAHEAD_S } from '../../../src/estimation/estimator.ts';
import type { ChartCurve, Shade } from '../../charts/curve.ts';
import TimeChart from '../../charts/TimeChart.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TermHint from '../../components/TermHint.vue';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';
import { LEAST_PLOT_PX } from './chart-choice.ts';

const SIGMAS = { tilt: 'sigmaTilt', heading: 'sigmaHeading' } as const;
const MEASURES = [
  { value: 'Error', label: 'Reference', hint: 'Against the reference' },
  { value: 'Cost', label: 'As logged', hint: 'Against the replay as logged: what the faults cost' },
] as const;
/** No error is larger, so a band this wide bounds nothing. */
const HALF_TURN_DEG = 180;

/** The first error chart in sight holds the choice of what they are measured against. */
const { part } = defineProps<{ part: 'tilt' | 'heading'; isFirst: boolean }>();

const timeline = useTimeline();
const { runs, main, summary, measure, wantedMeasure, job, curveOf, lineOf } = useReplay();
const noun = computed(() => (summary.value && !measure.value ? 'uncertainty' : 'error'));

/** Errors on the ground and in a crash would flatten those that count, so they are left out with their figures. */
const controlled = computed(() =>
  summary.value && shownFigures(summary.value).span.basis === 'controlled-flight' ? summary.value.scored : null,
);
const shades = computed((): Shade[] => {
  const { startS, endS } = timeline.bounds;
  const flown = controlled.value?.intervals ?? [];
  const edges = flown.length > 0 ? [...flown, { startS: endS, endS }] : [];
  return edges.map((next, i) => ({
    startS: flown[i - 1]?.endS ?? startS,
    endS: next.startS,
    colour: 'muted',
    label: 'not scored',
  }));
});

const curves = computed((): ChartCurve[] => {
  if (!main.value || !summary.value) return [];
  const { value: shown } = measure;
  // While the estimator starts, its σ is only its prior.
  const fromS = Math.max(summary.value.scored.startS, timeline.bounds.startS + LOOKAHEAD_S);
  const source = curveOf(main.value, SIGMAS[part]);
  const band: ChartCurve = {
    label: '3σ',
    colour: 'muted',
    source,
    fromS,
    scale: 3,
    style: 'band',
    unknownFrom: HALF_TURN_DEG,
  };
  const measured = runs.value.filter(({ scenario }) => shown === 'Error' || scenario.faults.length > 0);
  const lines = shown ? measured.map((run) => lineOf(run, `${part}${shown}`)) : [];
  return [band, ...lines].map((curve) => ({
    ...curve,
    fromS: Math.max(curve.fromS ?? -Infinity, controlled.value?.startS ?? -Infinity),
    untilS: controlled.value?.endS,
  }));
});
</script>

<template>
  <TimeChart
    :title="`${capitalised(part)} ${noun}`"
    unit="°"
    :curves
    :shades
    from-zero
    :min-height="LEAST_PLOT_PX"
    :empty-text="main ? undefined : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'"
  >
    <template #title>
      <TermHint :term="part">{{ capitalised(part) }}</TermHint> {{ noun }}
    </template>
    <template v-if="isFirst && measure && summary?.error && summary.cost" #controls>
      <span class="against muted small">
        against
        <SegmentedControl
          :model-value="measure"
          label="Measure errors against"
          :options="MEASURES"
          small
          @update:model-value="wantedMeasure = $event"
        />
      </span>
    </template>
    <template v-else-if="measure === 'Cost'" #controls>
      <span class="muted small">against as logged</span>
    </template>
    <template v-else-if="part === 'heading' && main" #controls>
      <TermHint class="muted small" term="sigma">{{ measure ? 'with its' : 'as a' }} 3σ band</TermHint>
    </template>
  </TimeChart>
</template>

<style scoped>
.against {
  display: flex;
  align-items: center;
  gap: 6px;
}
</style>
