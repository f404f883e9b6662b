<script setup lang="ts">
/** Named intervals that follow one another, such as the flight's modes. A click selects one. */
import type { Colour } from '../../src/base/palette.ts';
import type { Interval } from '../../src/math/series.ts';
import { useTimeline } from '../stores/timeline.ts';
import { inSight, placeOver } from './placement.ts';
import TimeTrack from './TimeTrack.vue';

export interface Band extends Interval {
  readonly name: string;
  readonly colour?: Colour;
}

defineProps<{ label: string; description: string; bands: readonly Band[] }>();
const timeline = useTimeline();
</script>

<template>
  <TimeTrack v-if="bands.length" :label role="group" :aria-label="description">
    <span
      v-for="band in inSight(bands)"
      :key="band.startS"
      class="band truncate"
      :style="[
        placeOver(band),
        band.colour && { background: `color-mix(in srgb, var(--${band.colour}) 18%, var(--surface))` },
      ]"
      :title="`${band.name}, ${timeline.formatInterval(band, 1)}`"
      @click="timeline.select(band.startS, band.endS)"
    >
      <span>{{ band.name }}</span>
    </span>
  </TimeTrack>
</template>

<style scoped>
.band {
  position: absolute;
  top: 1px;
  bottom: 1px;
  border-radius: 3px;
  background: var(--raised);
  box-shadow: inset -1px 0 var(--surface);
  font-weight: 500;
  line-height: 18px;
  text-indent: 6px;
  cursor: pointer;
  container-type: inline-size;
}

/* A lone letter names nothing. */
@container (max-width: 32px) {
  .band span {
    font-size: 0;
  }
}
</style>
