<script setup lang="ts">
import { computed } from 'vue';
import type { ChartCurve } from '../../charts/curve.ts';
import TimeChart from '../../charts/TimeChart.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TermHint from '../../components/TermHint.vue';
import { useReplay } from '../replay-state.ts';

const PARTS = [
  { part: 'tilt', name: 'Tilt', sigma: 'sigmaTilt' },
  { part: 'heading', name: 'Heading', sigma: 'sigmaHeading' },
] as const;
const MEASURES = [
  { value: 'Error', label: 'Reference', hint: 'Against the reference' },
  { value: 'Cost', label: 'Healthy', hint: 'Against the healthy replay: what the faults cost' },
] as const;

const { runs, main, summary, measure, wantedMeasure, job, curveOf, lineOf } = useReplay();
const noun = computed(() =>
  summary.value && !measure.value ? 'uncertainty' : (measure.value ?? 'Error').toLowerCase(),
);

function curvesOf({ part, sigma }: (typeof PARTS)[number]): ChartCurve[] {
  if (!main.value) return [];
  const { value: shown } = measure;
  const band: ChartCurve = {
    label: '3σ',
    colour: 'muted',
    source: curveOf(main.value, sigma),
    scale: 3,
    style: 'band',
  };
  if (!shown) return [band];
  const measured = runs.value.filter(({ scenario }) => shown === 'Error' || scenario.faults.length > 0);
  return [band, ...measured.map((run) => lineOf(run, `${part}${shown}`))];
}
const charts = computed(() => PARTS.map((part) => ({ ...part, curves: curvesOf(part) })));
</script>

<template>
  <TimeChart
    v-for="{ part, name, curves } in charts"
    :key="part"
    :title="`${name} ${noun}`"
    unit="°"
    :curves
    from-zero
    :min-height="36"
    :empty-text="main ? undefined : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'"
  >
    <template #title>
      <TermHint :term="part">{{ name }}</TermHint> {{ noun }}
    </template>
    <template v-if="part === 'tilt' && summary?.error && summary.cost" #controls>
      <span class="against muted small">
        against
        <SegmentedControl v-model="wantedMeasure" label="Measure errors against" :options="MEASURES" small />
      </span>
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
