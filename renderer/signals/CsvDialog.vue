<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { signalLabel, type Entry } from '../../src/analysis/plots/catalogue.ts';
import { saveDownload } from '../api/downloads.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import CheckField from '../components/CheckField.vue';
import JobProgress from '../components/JobProgress.vue';
import NoticeBox from '../components/NoticeBox.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useJob } from '../composables/job.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useTimeline } from '../stores/timeline.ts';

const { entries } = defineProps<{ entries: readonly Entry[] }>();
const emit = defineEmits<{ close: [] }>();
const [flight, timeline, job] = [useOpenFlight(), useTimeline(), useJob('exportSignals')];

const ranges = [
  { value: 'selection', label: 'Selection', disabled: !timeline.selection },
  { value: 'range', label: 'In sight' },
  { value: 'bounds', label: 'Whole flight' },
] as const;
const extent = ref<(typeof ranges)[number]['value']>(
  timeline.selection ? 'selection' : timeline.isZoomed ? 'range' : 'bounds',
);
const interval = computed(() => timeline[extent.value] ?? timeline.range);

const ticked = reactive(entries.map(() => true));
const signals = computed(() => entries.filter((_, index) => ticked[index]).map(({ signal }) => signal));

async function run(): Promise<void> {
  const download = await job.run({ flightId: flight.id, signals: signals.value, ...interval.value });
  if (download && (await saveDownload(download))) emit('close');
}
</script>

<template>
  <AppDialog title="Export fields as CSV" :width="500" @close="emit('close')">
    <div class="stack">
      <div class="row">
        <SegmentedControl v-model="extent" label="Range" :options="ranges" />
        <span class="muted numeric">{{ timeline.formatInterval(interval, 1) }}</span>
      </div>
      <fieldset class="card stack" aria-label="Columns">
        <CheckField
          v-for="({ key, signal }, index) in entries"
          :key
          v-model="ticked[index]"
          :label="signalLabel(signal)"
        />
      </fieldset>
      <p class="muted small">
        There is a row for each time at which a field has a sample; nothing is interpolated. Plot a field to add it
        here.
      </p>
      <NoticeBox v-if="job.failure" tone="bad">{{ job.failure.message }}</NoticeBox>
    </div>
    <template #footer>
      <JobProgress v-if="job.running" class="grow" label="Writing" :fraction="job.fraction" @cancel="job.cancel()" />
      <AppButton v-else variant="primary" :disabled="!signals.length" @click="run">Export</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
fieldset {
  gap: var(--space-1);
  margin-top: var(--space-1);
}
</style>
