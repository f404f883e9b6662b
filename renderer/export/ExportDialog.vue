<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import { fromFile } from '../../src/analysis/plots/layout.ts';
import { countOf } from '../../src/base/words.ts';
import { describeFaults } from '../../src/faults/words.ts';
import type { ReportRequest } from '../../src/service/protocol.ts';
import { saveDownload } from '../api/downloads.ts';
import { listValues } from '../api/key-value-store.ts';
import TimeField from '../charts/TimeField.vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import CheckField from '../components/CheckField.vue';
import JobProgress from '../components/JobProgress.vue';
import NoticeBox from '../components/NoticeBox.vue';
import NumberField from '../components/NumberField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useJob } from '../composables/job.ts';
import { useLatest } from '../composables/query.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useTimeline } from '../stores/timeline.ts';
import { useSweepOptions } from '../sweep/options.ts';

const FORMATS = [
  { value: 'html', label: 'HTML report', hint: 'One file that opens in any browser, with nothing to fetch.' },
  { value: 'pdf', label: 'PDF report', hint: 'The same report in pages. Page one is the account, and stands alone.' },
  { value: 'json', label: 'JSON results', hint: 'Every figure and setting of the report, for scripts.' },
  {
    value: 'csv',
    label: 'CSV estimate',
    hint: 'The estimated attitude and its uncertainty, a row for each gyro sample.',
  },
] as const;

const emit = defineEmits<{ close: [] }>();
const { id: flightId, summary, replayable, format: logFormat } = useOpenFlight();
const [scenario, sweep] = [useScenario(), useSweepOptions()];
const [report, estimate] = [useJob('exportReport'), useJob('exportEstimate')];

const formats = FORMATS.map((option) => ({ ...option, disabled: option.value === 'csv' && !replayable }));
const format = ref<ReportRequest['format'] | 'csv'>('html');
const compared = ref<Record<string, boolean>>({});
const withSweep = ref(false);
const withPosition = ref(summary.hasPosition);
const withPanels = ref(false);

const timeline = useTimeline();
const panels = useLatest(
  () => `signals.${logFormat}`,
  async (preference) => fromFile((await listValues('preferences'))[preference]),
);

const job = computed(() => (format.value === 'csv' ? estimate : report));
const others = computed(() =>
  scenario.saved.filter((saved) => JSON.stringify(saved) !== JSON.stringify(scenario.draft)),
);

async function submit(): Promise<void> {
  const download = await (format.value === 'csv'
    ? estimate.run({ flightId, scenario: scenario.draft })
    : report.run({
        flightId,
        format: format.value,
        scenarios: [scenario.draft, ...others.value.filter(({ name }) => compared.value[name] === true)],
        sweep: withSweep.value ? { startS: sweep.startS ?? undefined, limitDeg: sweep.limitDeg } : null,
        withPosition: withPosition.value,
        ...(withPanels.value && panels.data && { panels: panels.data, panelSpan: timeline.range }),
      }));
  if (download && (await saveDownload(download))) emit('close');
}
</script>

<template>
  <AppDialog title="Export" :width="520" @close="emit('close')">
    <form id="export" @submit.prevent="submit">
      <fieldset class="sections" :disabled="job.running">
        <div class="stack">
          <SegmentedControl v-model="format" label="Format" :options="formats" />
          <p class="muted">{{ FORMATS.find(({ value }) => value === format)?.hint }}</p>
        </div>
        <NoticeBox v-if="!replayable"
          >This log cannot be replayed, so the report rests on what the autopilot logged.</NoticeBox
        >
        <div v-else>
          <h3 class="eyebrow">Scenario</h3>
          <p class="scenario">
            <strong v-if="scenario.draft.name">{{ scenario.draft.name }}: </strong>
            {{ timeline.onClock(describeFaults(scenario.draft.faults, summary.magUnit)) }}, by the
            {{ scenario.draft.estimator }} estimator.
          </p>
        </div>
        <template v-if="format !== 'csv'">
          <div v-if="replayable" class="stack">
            <h3 class="eyebrow">Compare with</h3>
            <CheckField
              v-for="{ name, faults } in others"
              :key="name"
              :model-value="compared[name] === true"
              :label="name"
              :hint="timeline.onClock(describeFaults(faults, summary.magUnit))"
              @update:model-value="compared[name] = $event"
            />
            <p v-if="others.length === 0" class="muted">Save other scenarios in Replay to compare them here.</p>
          </div>
          <div class="stack">
            <h3 class="eyebrow">Include</h3>
            <CheckField
              v-if="replayable"
              v-model="withSweep"
              label="The sweep"
              hint="Every combination of lost axes. It takes much longer than the rest."
            />
            <div v-if="withSweep" class="sweep row">
              <TimeField v-model="sweep.startS" label="Axes lost from" placeholder="mid-flight" within-log />
              <NumberField v-model="sweep.limitDeg" label="Limit of error" unit="°" :min="0.01" :max="180" />
            </div>
            <CheckField
              v-model="withPanels"
              label="My panels from Signals"
              :hint="
                panels.data?.length
                  ? `${countOf(panels.data.length, 'panel')}, over the time that is in sight now.`
                  : 'Arrange some in Signals first.'
              "
              :disabled="!panels.data?.length"
            />
            <CheckField
              v-model="withPosition"
              label="The position"
              :hint="
                summary.hasPosition ? 'Leave it out to keep the site of the flight private.' : 'This log has none.'
              "
              :disabled="!summary.hasPosition"
            />
          </div>
        </template>
        <NoticeBox v-if="job.failure" tone="bad">{{ job.failure.message }}</NoticeBox>
      </fieldset>
    </form>
    <template #footer>
      <JobProgress
        v-if="job.running"
        class="grow progress"
        label="Exporting"
        :fraction="job.fraction"
        @cancel="job.cancel()"
      />
      <template v-else>
        <AppButton @click="emit('close')">Cancel</AppButton>
        <AppButton variant="primary" type="submit" form="export" :icon="Download">Export</AppButton>
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.sections {
  display: grid;
  gap: var(--space-4);
}

.scenario {
  margin-top: var(--space-1);
  overflow-wrap: anywhere;
}

.sweep {
  align-items: start;
  margin-left: 22px;
}

.sweep > * {
  width: 140px;
}

.progress {
  height: var(--control-height);
}
</style>
