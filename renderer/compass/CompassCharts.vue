<script setup lang="ts">
import { linesOf } from '../../src/analysis/calibration/words.ts';
import type { FieldChart } from '../../src/analysis/calibration/result.ts';
import TimeChart from '../charts/TimeChart.vue';
import TimeControls from '../charts/TimeControls.vue';
import TimeRuler from '../charts/TimeRuler.vue';

defineProps<{ charts: readonly FieldChart[] }>();
</script>

<template>
  <section class="charts" aria-label="The field before and after">
    <template v-if="charts.length">
      <TimeControls class="controls" />
      <TimeRuler />
      <TimeChart
        v-for="(chart, index) in charts"
        :key="chart.title"
        :title="chart.title"
        :unit="chart.unit"
        :curves="linesOf(chart).map(({ series, ...look }) => ({ ...look, source: series }))"
        :from-zero="index === 0"
        :wraps="chart.unit === '°'"
        :min-height="64"
        empty-text="The fit used no samples in this range."
      />
    </template>
  </section>
</template>

<style scoped>
.charts {
  display: flex;
  flex-direction: column;
  padding-bottom: var(--space-2);
  overflow: hidden auto;
}

.controls {
  align-self: flex-end;
  padding: var(--space-1) var(--space-3);
}
</style>
