<script setup lang="ts">
import { computed } from 'vue';
import { ANGLES, type Angle } from '../../../src/analysis/curves/angles.ts';
import { capitalised } from '../../../src/base/words.ts';
import type { ChartCurve } from '../../charts/curve.ts';
import TimeChart from '../../charts/TimeChart.vue';
import { useFlight } from '../../stores/flight.ts';
import { useReplay } from '../replay-state.ts';
import { LEAST_PLOT_PX } from './chart-choice.ts';

const { angle } = defineProps<{ angle: Angle }>();

const flight = useFlight();
const { runs, job, lineOf, referenceOf } = useReplay();

const curves = computed((): ChartCurve[] => {
  const source = referenceOf(angle);
  const placeholder = source?.source ? undefined : flight.overview[ANGLES.indexOf(angle)];
  return [
    ...(source ? [{ label: 'Reference', colour: 'reference', style: 'wide', source, placeholder } as const] : []),
    ...runs.value.map((run) => lineOf(run, angle)),
  ];
});
</script>

<template>
  <TimeChart
    :title="capitalised(angle)"
    unit="°"
    :curves
    wraps
    :min-height="LEAST_PLOT_PX"
    :empty-text="runs.length ? undefined : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'"
  />
</template>
