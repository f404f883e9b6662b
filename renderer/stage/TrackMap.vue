<script setup lang="ts">
/** The path over the ground, north up, with the cursor on it. The default slot draws it; `key` explains that. */
import { computed, useTemplateRef } from 'vue';
import type { Track } from '../../src/analysis/track.ts';
import { indexAtOrAfter } from '../../src/math/series.ts';
import { useSize } from '../composables/size.ts';
import { useTimeline } from '../stores/timeline.ts';
import { layOutTrack, nearestPoint } from './track-layout.ts';

const { track } = defineProps<{ track: Track }>();
const timeline = useTimeline();
const { width, height } = useSize(useTemplateRef('root'));
const layout = computed(() => (width.value > 0 ? layOutTrack(track, width.value, height.value) : null));

function placeAt(timeS: number): string {
  const index = Math.min(indexAtOrAfter(track.timeS, timeS), track.timeS.length - 1);
  return `translate(${layout.value?.x[index]} ${layout.value?.y[index]})`;
}

function pick({ offsetX, offsetY }: MouseEvent): void {
  if (layout.value) timeline.moveCursor(track.timeS[nearestPoint(layout.value, offsetX, offsetY)]);
}
</script>

<template>
  <div ref="root" class="map">
    <template v-if="layout">
      <svg role="img" aria-label="The path over the ground, north up. A click moves the cursor." @click="pick">
        <slot :layout :place-at />
        <circle class="cursor" :transform="placeAt(timeline.shownS)" r="4.5" />
      </svg>
      <p class="key north muted">↑ N</p>
      <p class="key scale muted">
        <span :style="{ width: `${layout.scaleBar.lengthPx}px` }" /> {{ layout.scaleBar.lengthM }} m
      </p>
      <p class="key right muted"><slot name="key" /></p>
    </template>
  </div>
</template>

<style scoped>
.map,
.map > svg {
  position: absolute;
  width: 100%;
  height: 100%;
}

.map > svg {
  fill: none;
  stroke-linecap: round;
  cursor: pointer;
}

.cursor {
  fill: var(--accent);
  stroke: var(--surface);
  stroke-width: 2;
}

.key {
  position: absolute;
  bottom: 5px;
  left: 10px;
  display: flex;
  align-items: center;
  gap: 5px;
  font-size: 11px;
  pointer-events: none;
}

.north {
  top: 8px;
  bottom: auto;
}

.scale span {
  height: 5px;
  border: 1px solid;
  border-top: 0;
}

.right {
  right: 10px;
  left: auto;
}
</style>
