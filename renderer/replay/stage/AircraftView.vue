<script setup lang="ts">
import { computed, ref } from 'vue';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import { useTimeline } from '../../stores/timeline.ts';
import { weaknessLabel } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';
import AircraftCanvas from './AircraftCanvas.vue';
import FlatInstruments from './FlatInstruments.vue';
import { usePoses } from './poses.ts';

const timeline = useTimeline();
const { runs, main: whatIf, windowAtCursor } = useReplay();
const { poses, status } = usePoses();
const hasWebGl = ref(true);
const main = computed(() => (timeline.shownS < (whatIf.value?.fromS ?? -Infinity) ? runs.value[0] : whatIf.value));
const colour = computed(() => main.value?.colour ?? 'healthy');

const weakness = computed(() => {
  const window = windowAtCursor.value;
  if (!window || window.grade === 'observable') return null;
  return { axis: window.model.weakestAxis, label: weaknessLabel({ ...window, grade: window.grade }) };
});
</script>

<template>
  <section aria-label="Aircraft" :aria-busy="status.loading">
    <AircraftCanvas
      v-if="hasWebGl"
      :poses
      :blind-axis="weakness?.axis ?? null"
      :colour
      @unavailable="hasWebGl = false"
    />
    <FlatInstruments v-else :poses :colour />
    <ul class="key top muted">
      <li v-if="main && poses.estimateDeg"><CurveSwatch :colour /> {{ main.label }}</li>
      <li v-if="poses.referenceDeg"><CurveSwatch colour="reference" kind="wide" /> Reference</li>
      <li v-if="main && !poses.estimateDeg && !poses.referenceDeg && !status.loading">No attitude at this time</li>
    </ul>
    <p v-if="weakness" class="key bottom muted"><CurveSwatch colour="observability" /> {{ weakness.label }}</p>
  </section>
</template>

<style scoped>
.key {
  position: absolute;
  left: 10px;
  font-size: 11px;
  pointer-events: none;
}

.top {
  top: 8px;
  display: flex;
  gap: 10px;
}

.bottom {
  bottom: 5px;
}
</style>
