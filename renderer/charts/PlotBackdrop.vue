<script setup lang="ts">
/** What lies behind the curves: mode bands, the time grid, shades and marks. */
import { computed } from 'vue';
import { useFlight } from '../stores/flight.ts';
import { useTimeline } from '../stores/timeline.ts';
import type { Shade } from './curve.ts';
import { useMarks } from './marks.ts';
import { inSight, placeAt, placeOver } from './placement.ts';

defineProps<{ shades: readonly Shade[] }>();
const [timeline, flight, marks] = [useTimeline(), useFlight(), useMarks()];
const everyOtherMode = computed(() => flight.details?.summary.modes.filter((_, index) => index % 2 === 1) ?? []);
</script>

<template>
  <div class="backdrop">
    <div v-for="(mode, index) in inSight(everyOtherMode)" :key="index" class="mode" :style="placeOver(mode)" />
    <div v-for="tick in timeline.ticks" :key="tick.timeS" class="tick" :style="placeAt(tick.timeS)" />
    <div
      v-for="(shade, index) in inSight(shades)"
      :key="index"
      class="shade"
      :style="[placeOver(shade), { color: `var(--${shade.colour})` }]"
    />
    <div v-for="(mark, index) in inSight(marks.onCharts)" :key="index" :class="mark.kind" :style="placeOver(mark)" />
  </div>
</template>

<style scoped>
.backdrop,
.backdrop > div {
  position: absolute;
  inset: 0;
  overflow: hidden;
}

.mode {
  background: color-mix(in srgb, var(--muted) 4%, transparent);
}

.tick {
  width: 1px;
  background: var(--grid);
}

.shade {
  min-width: 2px;
  border-bottom: 2px solid;
  background: color-mix(in srgb, currentcolor 14%, transparent);
}

.gap {
  min-width: 1px;
  background: repeating-linear-gradient(135deg, var(--border) 0 1px, transparent 1px 6px);
}

.reset {
  border-left: 1px dotted var(--reference);
}

.incident {
  border-left: 1px solid var(--bad);
}

.note {
  border-inline: 1px dashed var(--note);
}
</style>
