<script setup lang="ts">
/** The selection and the cursor, over a track. */
import { useTimeline } from '../stores/timeline.ts';
import { placeOver } from './placement.ts';

const timeline = useTimeline();

/** A line is the left edge of a box as wide as the track, so it moves without the chart being painted again. */
const slideTo = (timeS: number): { transform: string } => ({
  transform: `translateX(${100 * timeline.shareOf(timeS)}%)`,
});
</script>

<template>
  <div class="layer">
    <div v-if="timeline.selection" class="selection" :style="placeOver(timeline.selection)" />
    <div v-if="timeline.hoverS !== null" class="line hover" :style="slideTo(timeline.hoverS)" />
    <div class="line" :style="slideTo(timeline.cursorS)" />
  </div>
</template>

<style scoped>
.layer,
.layer > div {
  position: absolute;
  inset: 0;
  contain: strict;
  pointer-events: none;
}

.selection {
  background: var(--accent-wash);
  box-shadow:
    inset 1px 0 color-mix(in srgb, var(--accent) 50%, transparent),
    inset -1px 0 color-mix(in srgb, var(--accent) 50%, transparent);
}

.line {
  border-left: 1px solid var(--accent);
  will-change: transform;
}

.hover {
  border-color: var(--muted);
}
</style>
