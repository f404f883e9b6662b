<script setup lang="ts">
import { Crosshair, Pause, Play } from '@lucide/vue';
import { computed } from 'vue';
import type { Incident } from '../../src/analysis/investigation/result.ts';
import type { Interval } from '../../src/math/series.ts';
import TimeControls from '../charts/TimeControls.vue';
import AppButton from '../components/AppButton.vue';
import SelectField from '../components/SelectField.vue';
import { useShortcuts } from '../shell/shortcuts.ts';
import { SPEEDS, usePlayback } from '../stage/playback.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useTimeline } from '../stores/timeline.ts';

const { incident, span } = defineProps<{ incident?: Incident; span: Interval }>();
defineEmits<{ zoom: [] }>();
const [timeline, accounts] = [useTimeline(), useAccounts()];
const playback = usePlayback(() => timeline.range);

const isOnIncident = computed(
  () => Math.abs(timeline.range.startS - span.startS) + Math.abs(timeline.range.endS - span.endS) < 1e-3,
);
const playText = computed(() => {
  if (playback.playing) return 'Pause';
  if (!incident || !isOnIncident.value || timeline.selection) return 'Play';
  const { outcome, incidents } = accounts.account?.investigation ?? {};
  return outcome === 'crashed' && incident === incidents?.[0] ? 'Play the last seconds' : 'Play the incident';
});

/** The cursor rests at the start of the incident, and what led up to it belongs to the playback. */
function toggle(): void {
  if (!playback.playing && timeline.cursorS === incident?.start) timeline.moveCursor(timeline.range.startS);
  playback.toggle();
}

useShortcuts({ play: toggle, 'step-back': () => playback.step(-1), 'step-on': () => playback.step(1) });
</script>

<template>
  <div class="tools">
    <AppButton small :icon="playback.playing ? Pause : Play" :label="playText" @click="toggle">
      <span class="wordy">{{ playText }}</span>
    </AppButton>
    <SelectField class="wordy" v-model="playback.speed" label="Speed" hide-label :options="SPEEDS" />
    <span class="grow" />
    <TimeControls>
      <AppButton
        v-if="incident"
        variant="quiet"
        small
        :icon="Crosshair"
        label="Zoom to the incident"
        :disabled="isOnIncident"
        @click="$emit('zoom')"
      />
    </TimeControls>
  </div>
</template>

<style scoped>
.tools {
  --control-height: 24px;
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1);
  padding: 5px var(--space-3) 3px var(--space-4);
}

@media (max-width: 1020px) {
  .tools .wordy {
    display: none;
  }
}
</style>
