<script setup lang="ts">
/** The time axis and the lanes, and under them as many charts as can be read in the room that is left. */
import { computed, reactive, useTemplateRef } from 'vue';
import { ANGLES } from '../../../src/analysis/curves/angles.ts';
import { capitalised } from '../../../src/base/words.ts';
import TimeRuler from '../../charts/TimeRuler.vue';
import { useSize } from '../../composables/size.ts';
import FaultLanes from '../faults/FaultLanes.vue';
import { useReplay } from '../replay-state.ts';
import AttitudeChart from './AttitudeChart.vue';
import { CHART_NAMES, rankedCharts, shownCharts, type ChartName } from './chart-choice.ts';
import ErrorChart from './ErrorChart.vue';
import ObservabilityChart from './ObservabilityChart.vue';

const { summary, observability } = useReplay();
const [column, lanes] = [useSize(useTemplateRef('scroller')), useSize(useTemplateRef('tracks'))];

const switched = reactive<Partial<Record<ChartName, boolean>>>({});
const shown = computed(() => {
  const ranked = rankedCharts(summary.value, Boolean(observability.value?.weakSpans.length));
  const room = { widthPx: column.width.value, heightPx: column.height.value - lanes.height.value };
  return shownCharts(ranked, room, switched);
});
const errors = computed(() => (['tilt', 'heading'] as const).filter((part) => shown.value.includes(part)));
</script>

<template>
  <div ref="scroller" class="chart-column">
    <div ref="tracks" class="tracks">
      <TimeRuler />
      <FaultLanes />
    </div>
    <AttitudeChart v-for="angle in ANGLES.filter((name) => shown.includes(name))" :key="angle" :angle />
    <ErrorChart v-for="(part, index) in errors" :key="part" :part :is-first="index === 0" />
    <ObservabilityChart v-if="shown.includes('observability')" />
  </div>
  <div class="choice small" role="group" aria-label="Charts shown">
    <button
      v-for="name in CHART_NAMES"
      :key="name"
      type="button"
      :aria-pressed="shown.includes(name)"
      :title="`${shown.includes(name) ? 'Hide' : 'Show'} this chart`"
      @click="switched[name] = !shown.includes(name)"
    >
      {{ capitalised(name) }}
    </button>
  </div>
</template>

<style scoped>
.chart-column {
  scroll-padding-top: 140px;
}

/* A legend that does not fit beside its title takes a line of its own. */
.chart-column :deep(.legend) {
  flex-basis: auto;
}

.choice {
  display: flex;
  flex: none;
  justify-content: flex-end;
  gap: var(--space-1);
  padding: 2px var(--track-right) 4px 0;
}

button {
  padding: 0 7px;
  border: 1px dashed var(--border);
  border-radius: 9px;
  color: var(--muted);
  line-height: 16px;
}

button[aria-pressed='true'] {
  border-color: transparent;
  background: var(--raised);
  color: var(--text);
}
</style>
