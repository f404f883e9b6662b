<script setup lang="ts">
/** A time or a range that leads to the charts. */
import { computed } from 'vue';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';

const { startS, endS } = defineProps<{ startS: number; endS?: number }>();
const [shell, timeline] = [useShell(), useTimeline()];

const text = computed(() =>
  endS === undefined ? timeline.format(startS, 2) : timeline.formatInterval({ startS, endS }, 1),
);
const isOnCharts = computed(() => (endS ?? startS) >= timeline.bounds.startS && startS <= timeline.bounds.endS);

function show(): void {
  if (endS !== undefined) timeline.zoomTo({ startS, endS }, 1);
  timeline.moveCursor(startS);
  shell.view = 'signals';
}
</script>

<template>
  <button v-if="isOnCharts" type="button" class="link numeric" title="Show on the charts" @click="show">
    {{ text }}
  </button>
  <span v-else class="muted numeric" title="Outside the time that the charts cover">{{ text }}</span>
</template>
