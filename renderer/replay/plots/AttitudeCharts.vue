<script setup lang="ts">
import { computed } from 'vue';
import { ANGLES } from '../../../src/analysis/curves/angles.ts';
import { capitalised } from '../../../src/base/words.ts';
import type { ChartCurve } from '../../charts/curve.ts';
import TimeChart from '../../charts/TimeChart.vue';
import { useFlight } from '../../stores/flight.ts';
import { useReplay } from '../replay-state.ts';

const flight = useFlight();
const { runs, job, lineOf, referenceOf } = useReplay();

const charts = computed(() =>
  ANGLES.map((angle, index) => {
    const source = referenceOf(angle);
    const placeholder = source?.source ? undefined : flight.overview[index];
    const curves: ChartCurve[] = [
      ...(source ? [{ label: 'Reference', colour: 'reference', style: 'wide', source, placeholder } as const] : []),
      ...runs.value.map((run) => lineOf(run, angle)),
    ];
    return { title: capitalised(angle), curves };
  }),
);
</script>

<template>
  <TimeChart
    v-for="{ title, curves } in charts"
    :key="title"
    :title
    unit="°"
    :curves
    wraps
    :min-height="36"
    :empty-text="runs.length ? undefined : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'"
  />
</template>
