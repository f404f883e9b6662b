<script setup lang="ts">
/** The time axis of the charts below it, with the flight's modes and events. */
import { computed } from 'vue';
import { useFlight } from '../stores/flight.ts';
import { useTimeline } from '../stores/timeline.ts';
import BandTrack from './BandTrack.vue';
import { panByDrag, stepByKey, zoomByWheel } from './gestures.ts';
import MarksTrack from './MarksTrack.vue';
import { placeAt } from './placement.ts';
import TimeTrack from './TimeTrack.vue';

const [timeline, flight] = [useTimeline(), useFlight()];
const modes = computed(() => flight.details?.summary.modes ?? []);
</script>

<template>
  <div class="ruler">
    <TimeTrack
      :label="timeline.utcOriginMs === null ? 'Time' : 'UTC'"
      role="slider"
      tabindex="0"
      aria-label="Time cursor"
      :aria-valuemin="timeline.bounds.startS"
      :aria-valuemax="timeline.bounds.endS"
      :aria-valuenow="timeline.cursorS"
      :aria-valuetext="timeline.format(timeline.cursorS)"
      @pointerdown.left="panByDrag"
      @wheel="zoomByWheel($event, true)"
      @dblclick="timeline.showAll()"
      @keydown="stepByKey"
    >
      <div class="ticks" :class="{ movable: timeline.isZoomed }">
        <span v-for="tick in timeline.ticks" :key="tick.timeS" class="numeric muted" :style="placeAt(tick.timeS)">
          {{ timeline.shareOf(tick.timeS) < 0.94 ? tick.label : '' }}
        </span>
      </div>
    </TimeTrack>
    <slot />
    <BandTrack label="Mode" description="Flight modes" :bands="modes" />
    <MarksTrack />
  </div>
</template>

<style scoped>
.ruler {
  flex: none;
}

.ticks {
  position: absolute;
  inset: 0;
  overflow: hidden;
}

.movable {
  cursor: grab;
}

.ticks span {
  position: absolute;
  top: 4px;
  bottom: 0;
  padding-left: 4px;
  border-left: var(--line);
  line-height: 13px;
  white-space: nowrap;
}
</style>
