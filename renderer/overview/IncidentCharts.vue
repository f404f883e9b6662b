<script setup lang="ts">
/** The charts that prove the account; for a failed sensor, its finding's chart leads. */
import { Activity } from '@lucide/vue';
import { computed } from 'vue';
import type { Incident } from '../../src/analysis/investigation/result.ts';
import type { Catalogue } from '../../src/analysis/plots/catalogue.ts';
import { exhibitEndS, incidentCharts } from '../../src/analysis/plots/incident-charts.ts';
import { curvesOfChart } from '../charts/chart-curves.ts';
import TimeChart from '../charts/TimeChart.vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import type { Job } from '../composables/job.ts';
import { exhibitCurves } from '../findings/curves.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';

const LEAST_HEIGHT_PX = 58;

const { catalogue, incident, evidence } = defineProps<{
  catalogue: Catalogue;
  incident?: Incident;
  evidence: Job<'loadEvidence'>;
}>();
const [{ id: flightId, replayable }, accounts, shell] = [useOpenFlight(), useAccounts(), useShell()];

const charts = computed(() =>
  incidentCharts(catalogue, incident, replayable).map((chart) => {
    const { title, unit, wraps, leastSpan } = chart;
    const curves = curvesOfChart(chart, flightId, evidence.result !== null);
    const emptyText = curves.length > 0 ? undefined : (evidence.failure?.message ?? 'Waiting for the replay…');
    return { title, unit, wraps, leastSpan, curves, emptyText };
  }),
);

const findingIndex = computed(() => incident?.findingIndex ?? NaN);
const finding = computed(() => accounts.account?.findings[findingIndex.value]);
const exhibit = computed(() => evidence.result?.[findingIndex.value]);
const suspectCurves = computed(() => {
  const untilS = accounts.account ? exhibitEndS(accounts.account.investigation, incident) : undefined;
  return exhibit.value ? exhibitCurves(exhibit.value).map((curve) => ({ ...curve, untilS })) : [];
});
</script>

<template>
  <TimeChart
    v-if="finding"
    :title="exhibit?.title ?? finding.title"
    :unit="exhibit?.unit ?? ''"
    :curves="suspectCurves"
    :min-height="LEAST_HEIGHT_PX"
    :empty-text="
      evidence.failure?.message ?? (exhibit ? 'This chart covers the time around the incident.' : 'Loading…')
    "
  />
  <TimeChart v-for="chart in charts" :key="chart.title" v-bind="chart" :min-height="LEAST_HEIGHT_PX" />
  <EmptyState v-if="!charts.length" :icon="Activity" title="There is nothing to chart here">
    This log has no attitude, motor outputs, height or battery voltage.
    <template #actions><AppButton @click="shell.view = 'signals'">Plot its signals</AppButton></template>
  </EmptyState>
</template>
