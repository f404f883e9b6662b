<script setup lang="ts">
/** The outcome and its cause in a sentence, and the evidence for the incident in sight. */
import { Info } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import JobProgress from '../components/JobProgress.vue';
import SentenceText from '../components/SentenceText.vue';
import { TONE_ICONS } from '../components/tone.ts';
import { toneOf } from '../library/triage.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';

const { incidentIndex } = defineProps<{ incidentIndex: number }>();
defineEmits<{ choose: [index: number] }>();
const [flight, accounts, timeline, shell] = [useOpenFlight(), useAccounts(), useTimeline(), useShell()];

const investigation = computed(() => accounts.account?.investigation);
const incidents = computed(() => investigation.value?.incidents ?? []);
const incident = computed(() => incidents.value.at(incidentIndex));
const tone = computed(() =>
  investigation.value
    ? toneOf({ outcome: investigation.value.outcome, incident: incidents.value.at(0) ?? null })
    : 'unknown',
);
</script>

<template>
  <section class="banner" :class="`tone-${tone}`" aria-label="Account" aria-live="polite" tabindex="0">
    <component :is="investigation ? TONE_ICONS[tone] : Info" :size="20" aria-hidden="true" />
    <div v-if="investigation" class="words grow">
      <h2><SentenceText :text="investigation.headline" /></h2>
      <div v-if="incidents.length > 1" class="incidents" role="group" aria-label="Incidents">
        <AppButton
          v-for="({ title, start }, index) in incidents"
          :key="index"
          small
          :pressed="index === incidentIndex"
          @click="$emit('choose', index)"
        >
          {{ title }} <span class="muted numeric">{{ timeline.format(start, 1) }}</span>
        </AppButton>
      </div>
      <p v-if="incident">
        <SentenceText :text="`${incident.evidence} `" />
        <span class="muted"><SentenceText :text="`${incident.followed.join(' ')} `" /></span>
        <button v-if="incident.part?.startsWith('mag')" type="button" class="link" @click="shell.view = 'compass'">
          Check its calibration
        </button>
      </p>
      <p v-else-if="flight.summary.obstacle" class="muted">{{ flight.summary.obstacle }}</p>
    </div>
    <div v-else-if="accounts.failure" class="words grow">
      <h2>There is no account of this flight</h2>
      <p role="alert">
        {{ accounts.failure }}
        <button type="button" class="link" @click="accounts.retry(flight.id)">Investigate again</button>
      </p>
    </div>
    <div v-else class="words grow">
      <h2 class="muted">Working out what happened…</h2>
      <JobProgress
        v-if="accounts.runningId === flight.id"
        class="progress"
        label="Investigating"
        :fraction="accounts.job.fraction"
        @cancel="accounts.cancel(flight.id)"
      />
    </div>
  </section>
</template>

<style scoped>
.banner {
  display: flex;
  flex: none;
  gap: 10px;
  max-height: 27vh;
  padding: 10px var(--space-4);
  overflow-y: auto;
  border-bottom: var(--line);
}

.banner > svg {
  margin-top: 1px;
  color: var(--tone);
}

.words {
  display: grid;
  align-self: flex-start;
  gap: var(--space-1);
  overflow-wrap: anywhere;
}

h2 {
  font-size: 17px;
  letter-spacing: -0.01em;
  line-height: 1.3;
}

p {
  max-width: 130ch;
}

.incidents {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}

.progress {
  max-width: 360px;
}
</style>
