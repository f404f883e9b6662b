<script setup lang="ts">
import { Compass, Download, Play } from '@lucide/vue';
import { computed, onActivated, ref, watch } from 'vue';
import type { CompassVerdict } from '../../src/analysis/calibration/result.ts';
import { compassReplayed, withCompassCorrected } from '../../src/analysis/calibration/scenario.ts';
import { VERDICT_TONES } from '../../src/analysis/calibration/words.ts';
import { DEFAULT_SCENARIO } from '../../src/scenario/scenario.ts';
import { saveText } from '../api/downloads.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import JobProgress from '../components/JobProgress.vue';
import SummaryBar from '../components/SummaryBar.vue';
import { useJob } from '../composables/job.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';
import CompassCharts from './CompassCharts.vue';
import CompassDetail from './CompassDetail.vue';

const BY_URGENCY: readonly CompassVerdict[] = ['disturbed', 'correctable', 'undetermined', 'sound'];

const [flight, scenario, shell] = [useOpenFlight(), useScenario(), useShell()];
const job = useJob('calibrate');
const chosenIndex = ref(0);
const calibration = computed(() => (job.running || job.failure ? null : job.result));
const chosen = computed(() => calibration.value?.compasses.at(chosenIndex.value));
const tone = computed(() => {
  const gravest = BY_URGENCY.find((verdict) => calibration.value?.compasses.some((one) => one.verdict === verdict));
  return VERDICT_TONES[gravest ?? 'undetermined'];
});

// Only what gives the attitude matters, so a fault or a correction in the scenario does not start it again.
const asked = computed(() => {
  const { motion, sources } = scenario.draft;
  return { ...DEFAULT_SCENARIO, motion, sources: { gyro: sources.gyro, accel: sources.accel, gnss: sources.gnss } };
});
let askedKey = '';

async function run(): Promise<void> {
  askedKey = JSON.stringify(asked.value);
  job.result = null;
  const { compasses = [] } = (await job.run({ flightId: flight.id, scenario: asked.value })) ?? {};
  const replayed = compassReplayed(compasses, scenario.draft);
  chosenIndex.value = replayed ? compasses.indexOf(replayed) : 0;
}

const refresh = (): unknown => shell.view === 'compass' && JSON.stringify(asked.value) !== askedKey && run();
watch([asked, () => shell.view], refresh, { immediate: true });

// A calibration is of the whole flight, and has little to show in the seconds of an incident.
onActivated(useTimeline().showAll);

function replayCorrected(): void {
  if (!chosen.value) return;
  const name = `${chosen.value.label} corrected`;
  scenario.openInReplay({ ...withCompassCorrected(scenario.draft, chosen.value), name, faults: [] });
}

function saveParameters(): void {
  const file = calibration.value?.parameterFile;
  const stem = flight.name.replace(/(?:\.\w{2,4})?(?:\.gz)?$/, '');
  if (file) void saveText(`${stem}-compass.${file.extension}`, file.text).catch(shell.complain);
}
</script>

<template>
  <div class="compass" :aria-busy="job.running">
    <EmptyState v-if="job.running" :icon="Compass" title="Calibrating the compasses">
      Each is set against the Earth’s field, through an attitude that is replayed without any compass.
      <template #actions>
        <JobProgress label="Calibrating" :fraction="job.fraction" @cancel="job.cancel()" />
      </template>
    </EmptyState>
    <EmptyState
      v-else-if="!calibration"
      :icon="job.failure ? undefined : Compass"
      :error="job.failure !== null"
      :title="job.failure ? 'The compasses could not be calibrated' : 'The calibration was cancelled'"
    >
      {{ job.failure?.message ?? 'Nothing is known yet of whether a compass needs correcting.' }}
      <template #actions><AppButton variant="primary" @click="run()">Calibrate again</AppButton></template>
    </EmptyState>
    <EmptyState v-else-if="!chosen" :icon="Compass" title="This log holds no compass">
      Open a log with magnetometer samples to check its calibration.
    </EmptyState>
    <template v-else>
      <SummaryBar :tone :summary="calibration.summary"
        ><template #actions>
          <AppButton v-if="calibration.parameterFile" :icon="Download" @click="saveParameters">
            Save for {{ calibration.parameterFile.groundStation }}
          </AppButton>
          <AppButton v-if="chosen.correction" variant="primary" :icon="Play" @click="replayCorrected">
            Replay with {{ chosen.label.toLowerCase() }} corrected
          </AppButton>
        </template></SummaryBar
      >
      <div class="panes">
        <CompassDetail v-model="chosenIndex" :calibration />
        <CompassCharts class="grow" :charts="calibration.charts[chosenIndex]" />
      </div>
    </template>
  </div>
</template>

<style scoped>
.compass {
  display: flex;
  flex-direction: column;
}

.panes {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
