<script setup lang="ts">
import { Pause, Play, Plus, StepBack, StepForward, StickyNote } from '@lucide/vue';
import TimeControls from '../charts/TimeControls.vue';
import AppButton from '../components/AppButton.vue';
import JobProgress from '../components/JobProgress.vue';
import SelectField from '../components/SelectField.vue';
import { useShortcuts } from '../shell/shortcuts.ts';
import { SPEEDS, usePlayback } from '../stage/playback.ts';
import { useEditing } from './editing.ts';
import { useReplay } from './replay-state.ts';

const [playback, editing] = [usePlayback(), useEditing()];
const { job, overlays } = useReplay();

useShortcuts({
  play: playback.toggle,
  'step-back': () => playback.step(-1),
  'step-on': () => playback.step(1),
  'add-fault': editing.addFault,
  'add-note': editing.startNote,
  'focus-panels': editing.focusPanels,
  'save-scenario': () => (editing.naming = true),
});
</script>

<template>
  <div class="tools">
    <AppButton variant="quiet" small :icon="StepBack" label="Step back" @click="playback.step(-1)" />
    <AppButton
      small
      :icon="playback.playing ? Pause : Play"
      :label="playback.playing ? 'Pause' : 'Play'"
      @click="playback.toggle()"
    />
    <AppButton variant="quiet" small :icon="StepForward" label="Step forward" @click="playback.step(1)" />
    <SelectField v-model="playback.speed" class="speed" label="Speed" hide-label :options="SPEEDS" />
    <AppButton
      id="add-fault"
      variant="quiet"
      small
      :icon="Plus"
      title="Over the selection, or from the cursor (F)"
      @click="editing.addFault()"
    >
      Fault
    </AppButton>
    <AppButton
      variant="quiet"
      small
      :icon="StickyNote"
      title="On the selection, or at the cursor (N)"
      @click="editing.startNote()"
    >
      Note
    </AppButton>
    <div class="progress grow small">
      <JobProgress v-if="job.running" label="Replaying" :fraction="job.fraction" @cancel="job.cancel()" />
      <JobProgress
        v-else-if="overlays.job.running"
        label="Overlaying"
        :fraction="overlays.job.fraction"
        @cancel="overlays.cancel()"
      />
    </div>
    <TimeControls />
  </div>
</template>

<style scoped>
.tools {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  justify-content: flex-end;
  gap: 2px;
  min-height: 30px;
  padding: 0 var(--space-3);
}

.speed {
  --control-height: 24px;
  flex: none;
  margin: 0 var(--space-2) 0 var(--space-1);
  font-size: 12px;
}

/* A quick replay is over before its bar would show. */
.progress > * {
  max-width: 320px;
  margin: 0 auto;
  animation: appear 0.15s 0.2s backwards;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
