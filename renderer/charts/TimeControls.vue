<script setup lang="ts">
/** The time at the cursor, the choice of clock, and the zoom. */
import { Maximize2, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useTimeline } from '../stores/timeline.ts';
import { zoomIn, zoomOut } from './gestures.ts';

const [timeline, preferences] = [useTimeline(), usePreferences()];

const clock = computed({
  get: () => (timeline.utcOriginMs === null ? 'boot' : 'utc'),
  set: (chosen) => (preferences.choices.clock = chosen),
});
const clocks = computed(() => {
  const undated = timeline.bootUtcMs === null;
  return [
    { value: 'boot', label: 'Boot', hint: 'Seconds on the log’s own clock' },
    { value: 'utc', label: 'UTC', hint: undated ? 'This log has no date' : 'Time of day', disabled: undated },
  ] as const;
});
</script>

<template>
  <div class="controls">
    <span class="now numeric" data-testid="cursor-time">{{ timeline.format(timeline.shownS, 2) }}</span>
    <SegmentedControl v-model="clock" label="Clock" :options="clocks" small />
    <slot />
    <AppButton
      variant="quiet"
      small
      :icon="ZoomIn"
      :label="timeline.selection ? 'Zoom to the selection' : 'Zoom in'"
      @click="zoomIn"
    />
    <AppButton variant="quiet" small :icon="ZoomOut" label="Zoom out" :disabled="!timeline.isZoomed" @click="zoomOut" />
    <AppButton
      variant="quiet"
      small
      :icon="Maximize2"
      label="Show the whole flight"
      :disabled="!timeline.isZoomed"
      @click="timeline.showAll()"
    />
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
}

.now {
  min-width: 72px;
  margin-right: 6px;
  font-weight: 600;
  text-align: right;
}

.controls > [role='radiogroup'] {
  margin-right: 6px;
}
</style>
