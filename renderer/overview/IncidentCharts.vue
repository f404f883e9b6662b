<script setup lang="ts">
/** The charts that prove the account; for a failed sensor, its finding's chart leads. */
import { Activity } from '@lucide/vue';
import { computed, watch } from 'vue';
import type { Incident } from '../../src/analysis/investigation/result.ts';
import type { Catalogue } from '../../src/analysis/plots/catalogue.ts';
import { incidentCharts } from '../../src/analysis/plots/incident-charts.ts';
import { DEFAULT_SCENARIO } from '../../src/scenario/scenario.ts';
import { curvesOfChart } from '../charts/chart-curves.ts';
import TimeChart from '../charts/TimeChart.vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { useJob } from '../composables/job.ts';
import { exhibitCurves } from '../findings/curves.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';
import type { IndependentReplay } from './independent-replay.ts';

const LEAST_HEIGHT_PX = 58;
const BEFORE_IMPACT_S = 0.2;

const { catalogue, incident, replay } = defineProps<{
  catalogue: Catalogue;
  incident?: Incident;
  replay: IndependentReplay;
}>();
const [{ id: flightId }, accounts, shell] = [useOpenFlight(), useAccounts(), useShell()];

const charts = computed(() =>
  incidentCharts(catalogue, incident, replay.isPossible).map((chart) => {
    const { title, unit, wraps, leastSpan } = chart;
    const curves = curvesOfChart(chart, flightId, replay.scenario);
    const emptyText = curves.length > 0 ? undefined : (replay.job.failure?.message ?? 'Waiting for the replay…');
    return { title, unit, wraps, leastSpan, curves, emptyText };
  }),
);

// The library keeps the findings without their charts, so the diagnosis is run again for that.
const diagnosis = useJob('diagnose');
const findingIndex = computed(() => incident?.findingIndex ?? NaN);
const finding = computed(() => accounts.account?.findings[findingIndex.value]);
const exhibit = computed(() => diagnosis.result?.exhibits[findingIndex.value]);
const suspectCurves = computed(() => {
  const { outcome, outcomeTime } = accounts.account?.investigation ?? {};
  // The blow of an impact is many times any fault, and would flatten it.
  const untilS =
    outcome === 'crashed' && outcomeTime && outcomeTime > (incident?.start ?? 0) + 2 * BEFORE_IMPACT_S
      ? outcomeTime - BEFORE_IMPACT_S
      : undefined;
  return exhibit.value ? exhibitCurves(exhibit.value).map((curve) => ({ ...curve, untilS })) : [];
});
watch(
  finding,
  () =>
    finding.value && !diagnosis.result && !diagnosis.running && diagnosis.run({ flightId, scenario: DEFAULT_SCENARIO }),
  { immediate: true },
);
</script>

<template>
  <TimeChart
    v-if="finding"
    :title="exhibit?.title ?? finding.title"
    :unit="exhibit?.unit ?? ''"
    :curves="suspectCurves"
    :min-height="LEAST_HEIGHT_PX"
    :empty-text="
      diagnosis.failure?.message ?? (exhibit ? 'This chart covers the time around the incident.' : 'Loading…')
    "
    :aria-busy="diagnosis.running"
  />
  <TimeChart v-for="chart in charts" :key="chart.title" v-bind="chart" :min-height="LEAST_HEIGHT_PX" />
  <EmptyState v-if="!charts.length" :icon="Activity" title="There is nothing to chart here">
    This log has no attitude, motor outputs, height or battery voltage.
    <template #actions><AppButton @click="shell.view = 'signals'">Plot its signals</AppButton></template>
  </EmptyState>
</template>
