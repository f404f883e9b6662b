<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { durationText } from '../../src/base/words.ts';
import type { FlightEntry } from '../../src/library/records.ts';
import AppButton from '../components/AppButton.vue';
import { useAccounts } from '../stores/accounts.ts';
import { useFlight } from '../stores/flight.ts';
import { useLibrary } from '../stores/library.ts';
import { dateText } from './flight-words.ts';
import { triageText } from './triage.ts';
import TriageLabel from './TriageLabel.vue';

/** The logs of one aircraft differ at the end of their names, so a long name is cut in the middle. */
const TAIL_LETTERS = 9;

const { entry } = defineProps<{ entry: FlightEntry }>();
const [flight, library, accounts] = [useFlight(), useLibrary(), useAccounts()];

const isCurrent = computed(() => (flight.openingId ?? flight.details?.id) === entry.id);
const facts = computed(() => {
  const { replayable, durationS, firmware, flownUtcMs } = entry;
  const flown = flownUtcMs !== null && dateText(flownUtcMs).slice(0, 10);
  return [durationS > 0 && durationText(durationS), !replayable && 'no replay', flown, firmware]
    .filter(Boolean)
    .join(' · ');
});

const status = computed(() => {
  if (entry.triage) return triageText(entry.triage);
  if (accounts.failures.has(entry.id)) return 'No account';
  return accounts.runningId === entry.id ? 'Investigating…' : 'Not investigated yet';
});

async function open(): Promise<void> {
  if (!isCurrent.value) await flight.open(entry.id);
}
</script>

<template>
  <div class="flight" :class="{ current: isCurrent }">
    <button
      type="button"
      class="open"
      :data-flight="entry.id"
      :aria-current="isCurrent"
      :aria-label="`${entry.name}, ${status}, ${facts}`"
      :tabindex="isCurrent ? 0 : -1"
      :title="`${entry.name}\n${entry.triage?.headline ?? accounts.failures.get(entry.id) ?? status}\n${facts}`"
      @click="open"
      @keydown.delete="library.remove(entry)"
    >
      <span class="name"
        ><span class="truncate">{{ entry.name.slice(0, -TAIL_LETTERS) }}</span
        >{{ entry.name.slice(-TAIL_LETTERS) }}</span
      >
      <TriageLabel v-if="entry.triage" :triage="entry.triage" />
      <span v-else class="truncate muted small">{{ status }}</span>
      <span class="truncate muted small">{{ facts }}</span>
    </button>
    <AppButton
      class="delete"
      variant="quiet"
      small
      :icon="Trash2"
      :label="`Delete ${entry.name}`"
      :tabindex="isCurrent ? 0 : -1"
      @click="library.remove(entry)"
    />
  </div>
</template>

<style scoped>
.flight {
  display: flex;
  align-items: center;
  height: calc(100% - 2px);
  margin: 0 6px;
  border-radius: var(--radius);
}

.flight:hover {
  background: var(--raised);
}

.flight.current {
  background: var(--accent-wash);
}

.open {
  display: flex;
  flex: 1;
  flex-direction: column;
  justify-content: center;
  min-width: 0;
  height: 100%;
  padding: 0 var(--space-2);
  border-radius: var(--radius);
  line-height: 1.35;
}

.open span {
  max-width: 100%;
}

.name {
  display: flex;
  font-weight: 500;
}

.name,
.name span {
  white-space: pre;
}

.flight:not(:hover, :has(:focus-visible)) .delete {
  width: 0;
  border: 0;
  opacity: 0;
}
</style>
