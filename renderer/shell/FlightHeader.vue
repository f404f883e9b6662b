<script setup lang="ts">
import { Download, PanelLeft } from '@lucide/vue';
import { computed } from 'vue';
import { durationText } from '../../src/base/words.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import AppButton from '../components/AppButton.vue';
import { dateText } from '../library/flight-words.ts';
import ImportProgress from '../library/ImportProgress.vue';
import TriageLabel from '../library/TriageLabel.vue';
import { useLibrary } from '../stores/library.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';

const { details } = defineProps<{ details: FlightDetails }>();
const [shell, { choices }, library, timeline] = [useShell(), usePreferences(), useLibrary(), useTimeline()];
const triage = computed(() => library.flights.find(({ id }) => id === details.id)?.triage);

const facts = computed(() => {
  const { firmware, airframe, durationS, flownUtcMs, summary } = details;
  const flown = flownUtcMs !== null && `${dateText(flownUtcMs)} UTC`;
  return [firmware, airframe, summary.vehicle.simulated && 'simulated', durationText(durationS), flown].filter(Boolean);
});
</script>

<template>
  <header class="row">
    <AppButton
      variant="quiet"
      :icon="PanelLeft"
      :label="choices.libraryShown ? 'Hide the flights' : 'Show the flights'"
      @click="choices.libraryShown = !choices.libraryShown"
    />
    <h1 class="truncate" :title="details.name">{{ details.name }}</h1>
    <TriageLabel
      v-if="triage && shell.view !== 'overview'"
      class="badge"
      :triage
      :title="timeline.onClock(triage.headline)"
    />
    <p class="facts truncate muted">{{ facts.join('  ·  ') }}</p>
    <ImportProgress v-if="!choices.libraryShown" class="importing" />
    <AppButton variant="primary" :icon="Download" @click="shell.dialog = 'export'"> Export </AppButton>
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: 42px;
  padding: 6px var(--space-3) 0 var(--space-2);
}

.facts {
  flex: 1;
  min-width: 120px;
  margin-left: var(--space-1);
  white-space: pre;
}

.importing {
  width: 280px;
}
</style>
