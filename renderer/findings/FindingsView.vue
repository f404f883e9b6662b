<script setup lang="ts">
import { CircleCheck, Stethoscope } from '@lucide/vue';
import { computed } from 'vue';
import { describeFaults } from '../../src/faults/words.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import JobProgress from '../components/JobProgress.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import SummaryBar from '../components/SummaryBar.vue';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';
import { useDiagnosis } from './diagnosis-state.ts';
import FindingDetail from './FindingDetail.vue';
import FindingList from './FindingList.vue';
import LimitList from './LimitList.vue';
import { SEVERITIES } from './severities.ts';

const SUBJECTS = [
  { value: 'logged', label: 'As logged' },
  { value: 'scenario', label: 'With injected faults' },
] as const;

const [flight, scenario, state] = [useOpenFlight(), useScenario(), useDiagnosis()];
const [accounts, shell, timeline] = [useAccounts(), useShell(), useTimeline()];
const incident = computed(() => accounts.account?.investigation.incidents.at(0));
const diagnosis = computed(() => state.examined && state.job.result);
const injected = computed(() => state.examined?.faults ?? []);
const tone = computed(() => {
  const gravest = diagnosis.value?.findings.at(0)?.severity ?? 'note';
  return gravest === 'note' ? 'good' : SEVERITIES[gravest].tone;
});
</script>

<template>
  <div class="findings" :aria-busy="state.job.running">
    <SummaryBar :tone :summary="diagnosis?.summary">
      <p v-if="diagnosis && incident && !injected.length" class="muted">
        This view examines only the sensors. For what happened to the flight, see the
        <button type="button" class="link" @click="shell.view = 'overview'">Overview</button>.
      </p>
      <p v-if="injected.length" class="muted">
        {{ timeline.onClock(describeFaults(injected, flight.summary.magUnit)) }}. You injected this; it is not in the
        log.
      </p>
      <template #actions
        ><SegmentedControl
          v-if="scenario.draft.faults.length"
          v-model="state.subject"
          label="Examine the flight"
          :options="SUBJECTS" /></template
    ></SummaryBar>

    <EmptyState v-if="state.job.running" :icon="Stethoscope" title="Examining the sensors">
      Each axis is set against its own samples, the other sensors and a replay without it.
      <template #actions>
        <JobProgress label="Examining" :fraction="state.job.fraction" @cancel="state.job.cancel()" />
      </template>
    </EmptyState>
    <EmptyState
      v-else-if="!diagnosis"
      :icon="state.job.failure ? undefined : Stethoscope"
      :error="state.job.failure !== null"
      :title="state.job.failure ? 'The flight could not be examined' : 'The examination was cancelled'"
    >
      {{ state.job.failure?.message ?? 'Nothing is known yet of whether a sensor failed.' }}
      <template #actions><AppButton variant="primary" @click="state.run()">Examine again</AppButton></template>
    </EmptyState>
    <div v-else-if="state.chosen && state.examined" class="panes">
      <aside aria-label="All findings">
        <FindingList :findings="diagnosis.findings" :chosen-index="state.chosenIndex" @choose="state.choose" />
        <LimitList class="side-limits" :limits="diagnosis.limits" />
      </aside>
      <FindingDetail
        class="grow"
        v-bind="state.chosen"
        :examined="state.examined"
        @zoom="state.choose(state.chosenIndex)"
      />
    </div>
    <EmptyState v-else :icon="CircleCheck" title="Nothing to report">
      No axis was found stuck, dropped out, biased, off in scale, inverted, noisy or clipping, and no magnetic
      disturbance, strong vibration or impact was seen.
      <LimitList class="card lone-limits" :limits="diagnosis.limits" />
    </EmptyState>
  </div>
</template>

<style scoped>
.findings {
  display: flex;
  flex-direction: column;
}

.panes {
  display: flex;
  flex: 1;
  min-height: 0;
}

aside {
  display: flex;
  flex: none;
  flex-direction: column;
  justify-content: space-between;
  gap: var(--space-4);
  width: 272px;
  padding: 0 var(--space-2) var(--space-3);
  overflow: hidden auto;
  border-right: var(--line);
}

.side-limits {
  padding: var(--space-3) var(--space-2) 0;
  border-top: var(--line);
}

.lone-limits {
  margin-top: var(--space-4);
}
</style>
