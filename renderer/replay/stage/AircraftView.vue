<script setup lang="ts">
import { computed } from 'vue';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import AircraftPicture from '../../stage/AircraftPicture.vue';
import { usePoses } from '../../stage/poses.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { weaknessLabel } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';

const timeline = useTimeline();
const { runs, main: whatIf, windowAtCursor, curveOf, referenceOf } = useReplay();
const { poses, status } = usePoses((angle) => (whatIf.value ? curveOf(whatIf.value, angle) : null), referenceOf);
const main = computed(() => (timeline.shownS < (whatIf.value?.fromS ?? -Infinity) ? runs.value[0] : whatIf.value));
const colour = computed(() => main.value?.colour ?? 'healthy');

const weakness = computed(() => {
  const window = windowAtCursor.value;
  if (!window || window.grade === 'observable') return null;
  return { axis: window.model.weakestAxis, label: weaknessLabel({ ...window, grade: window.grade }) };
});
</script>

<template>
  <AircraftPicture
    :poses
    :look="{ colour, ghostColour: 'reference', blindAxis: weakness?.axis }"
    :aria-busy="status.loading"
  >
    <li v-if="main && poses.bodyDeg"><CurveSwatch :colour /> {{ main.label }}</li>
    <li v-if="poses.ghostDeg"><CurveSwatch colour="reference" kind="wide" /> Reference</li>
    <li v-if="main && !poses.bodyDeg && !poses.ghostDeg && !status.loading">No attitude at this time</li>
    <template v-if="weakness" #below><CurveSwatch colour="observability" /> {{ weakness.label }}</template>
  </AircraftPicture>
</template>
