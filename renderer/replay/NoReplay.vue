<script setup lang="ts">
/** Stands in for the views that replay, on a log that cannot be replayed. What attitude it has is still drawn. */
import { CircleOff } from '@lucide/vue';
import { ANGLES } from '../../src/analysis/curves/angles.ts';
import { capitalised } from '../../src/base/words.ts';
import type { ChartCurve } from '../charts/curve.ts';
import TimeChart from '../charts/TimeChart.vue';
import TimeControls from '../charts/TimeControls.vue';
import TimeRuler from '../charts/TimeRuler.vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';

const { id: flightId, summary } = useOpenFlight();
const shell = useShell();

const [reference] = summary.sources.reference;
const charts = ANGLES.map((angle) => {
  const curves: ChartCurve[] = [
    { label: 'Reference', colour: 'reference', source: { kind: 'reference', flightId, angle } },
  ];
  return { title: capitalised(angle), curves };
});
</script>

<template>
  <div class="no-replay">
    <EmptyState class="why" :icon="CircleOff" title="This log cannot be replayed">
      {{ summary.obstacle }}
      <template #actions>
        <AppButton variant="primary" @click="shell.view = 'signals'">Plot its signals</AppButton>
        <AppButton @click="shell.view = 'log'">Read its messages</AppButton>
      </template>
    </EmptyState>
    <template v-if="reference && shell.view === 'replay'">
      <div class="head row">
        <h3 class="grow">{{ reference.label }}, as it was logged</h3>
        <TimeControls />
      </div>
      <TimeRuler />
      <TimeChart v-for="{ title, curves } in charts" :key="title" :title unit="°" :curves wraps :min-height="60" />
    </template>
  </div>
</template>

<style scoped>
.no-replay {
  display: flex;
  flex-direction: column;
  padding-bottom: var(--space-2);
  overflow: hidden auto;
}

.why:not(:last-child) {
  flex: none;
  padding: var(--space-4);
  border-bottom: var(--line);
}

.head {
  padding: 6px var(--space-3) var(--space-1) var(--track-left);
}
</style>
