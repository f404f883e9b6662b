<script setup lang="ts">
/** The selection and the cursor, over a track. */
import { useTimeline } from '../stores/timeline.ts';
import { placeAt, placeOver } from './placement.ts';

const timeline = useTimeline();
</script>

<template>
  <div class="layer">
    <div v-if="timeline.selection" class="selection" :style="placeOver(timeline.selection)" />
    <div v-if="timeline.hoverS !== null" class="hover" :style="placeAt(timeline.hoverS)" />
    <div class="cursor" :style="placeAt(timeline.cursorS)" />
  </div>
</template>

<style scoped>
.layer,
.layer > div {
  position: absolute;
  inset: 0;
  overflow: hidden;
  pointer-events: none;
}

.selection {
  background: var(--accent-wash);
  box-shadow:
    inset 1px 0 color-mix(in srgb, var(--accent) 50%, transparent),
    inset -1px 0 color-mix(in srgb, var(--accent) 50%, transparent);
}

.hover,
.cursor {
  width: 1px;
  background: var(--accent);
}

.hover {
  background: var(--muted);
}
</style>
