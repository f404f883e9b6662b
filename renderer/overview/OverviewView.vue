<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { incidentSpan } from '../../src/analysis/plots/incident-charts.ts';
import { useCatalogue } from '../charts/catalogue.ts';
import TimeRuler from '../charts/TimeRuler.vue';
import { useQuery } from '../composables/query.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';
import AccountBanner from './AccountBanner.vue';
import AccountPanels from './AccountPanels.vue';
import { useEvidence } from './evidence.ts';
import FirstCharts from './FirstCharts.vue';
import IncidentAircraft from './IncidentAircraft.vue';
import IncidentCharts from './IncidentCharts.vue';
import IncidentTrack from './IncidentTrack.vue';
import OverviewToolbar from './OverviewToolbar.vue';
import PhaseTrack from './PhaseTrack.vue';

const [flight, accounts, timeline, shell] = [useOpenFlight(), useAccounts(), useTimeline(), useShell()];
const catalogue = useCatalogue(() => flight);
const track = useQuery('getTrack', () => ({ flightId: flight.id }));
const evidence = useEvidence();

const incidentIndex = ref(0);
const investigation = computed(() => accounts.account?.investigation);
const incident = computed(() => investigation.value?.incidents.at(incidentIndex.value));
const span = computed(() =>
  investigation.value ? incidentSpan(investigation.value, timeline.bounds, incidentIndex.value) : timeline.bounds,
);

function showIncident(index: number): void {
  incidentIndex.value = index;
  if (!incident.value) return;
  timeline.zoomTo(span.value);
  timeline.moveCursor(incident.value.start);
}

// An account that comes late must not move the charts of another view, or undo the user's own zoom.
watch(investigation, () => shell.view === 'overview' && !timeline.isZoomed && showIncident(0), { immediate: true });
</script>

<template>
  <div
    class="overview"
    :aria-busy="!catalogue || track.loading || evidence.running || !(investigation || accounts.failure)"
  >
    <div class="main">
      <AccountBanner :incident-index @choose="showIncident" />
      <OverviewToolbar :incident :span @zoom="showIncident(incidentIndex)" />
      <div class="chart-column">
        <div class="tracks">
          <TimeRuler>
            <PhaseTrack v-if="investigation" :phases="investigation.phases" />
          </TimeRuler>
        </div>
        <IncidentCharts v-if="catalogue" :catalogue :incident :evidence />
        <FirstCharts v-else />
      </div>
    </div>
    <aside aria-label="The flight">
      <template v-if="catalogue && !track.loading">
        <IncidentAircraft :catalogue :incident :has-replay="flight.replayable && evidence.result !== null" />
        <IncidentTrack v-if="track.data" :track="track.data" :incident />
        <AccountPanels v-if="accounts.account" :account="accounts.account" />
      </template>
    </aside>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(250px, 24vw, 420px);
}

.main,
aside {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.chart-column {
  padding-bottom: var(--space-1);
  scroll-padding-top: 100px;
}

aside {
  --picture-height: clamp(130px, 21vh, 260px);
  overflow: hidden auto;
  border-left: var(--line);
}
</style>
