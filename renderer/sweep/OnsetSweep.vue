<script setup lang="ts">
import { computed, onActivated } from 'vue';
import type { SweepErrors, SweepRow } from '../../src/analysis/sweep/result.ts';
import type { Fault } from '../../src/faults/fault.ts';
import { secondsText } from '../../src/base/words.ts';
import type { ChartCurve } from '../charts/curve.ts';
import TimeChart from '../charts/TimeChart.vue';
import TimeControls from '../charts/TimeControls.vue';
import TimeRuler from '../charts/TimeRuler.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useTimeline } from '../stores/timeline.ts';
import { sortedBy, type Column } from './columns.ts';
import { useLiveSweep } from './live-sweep.ts';
import SweepStatus from './SweepStatus.vue';
import SweepTable from './SweepTable.vue';

const { faults, limitDeg } = defineProps<{ faults: readonly Fault[]; limitDeg: number }>();

const [{ id: flightId }, scenario, timeline] = [useOpenFlight(), useScenario(), useTimeline()];
const sweep = useLiveSweep('sweepOnset', () => ({ flightId, scenario: { ...scenario.draft, faults }, limitDeg }));

// The starts lie all over the flight, and seldom in the seconds of an incident.
onActivated(timeline.showAll);

const START: Column = {
  heading: 'Begins at',
  name: 'Begins at',
  isNumeric: false,
  sortValue: ({ startS }) => startS,
  text: ({ startS }) => timeline.format(startS, 1),
};

const curves = computed((): ChartCurve[] => {
  const rows = sortedBy(sweep.rows, START, false);
  const timeS = Float64Array.from(rows, ({ startS }) => startS);
  const peaks = (measure: keyof SweepErrors): ChartCurve['source'] => ({
    timeS,
    values: Float32Array.from(rows, ({ againstHealthy }) => againstHealthy[measure]),
  });
  const limit = { timeS, values: new Float32Array(rows.length).fill(limitDeg) };
  const isNear = rows.some(({ againstHealthy }) => againstHealthy.totalPeakDeg > limitDeg / 4);
  return [
    { label: 'Total', colour: 'whatIf', style: 'wide', source: peaks('totalPeakDeg') },
    { label: 'Tilt', colour: 'series3', source: peaks('tiltPeakDeg') },
    { label: 'Heading', colour: 'series6', source: peaks('headingPeakDeg') },
    // A limit far above every error would flatten the curves.
    ...(isNear ? [{ label: 'Limit', colour: 'muted', style: 'dashed', source: limit } as const] : []),
  ];
});

const nearest = computed(() => {
  const distanceS = ({ startS }: SweepRow): number => Math.abs(startS - timeline.shownS);
  return sweep.rows.reduce((best, row) => (distanceS(row) < distanceS(best) ? row : best), sweep.rows[0]);
});
</script>

<template>
  <div class="onsets">
    <div class="answer">
      <SweepStatus class="grow" :sweep />
      <TimeControls />
    </div>
    <div class="plot">
      <TimeRuler />
      <TimeChart
        title="Peak error by the start of the failure"
        unit="°"
        :curves
        from-zero
        :min-height="90"
        empty-text="No start has been replayed yet."
      >
        <template #controls>
          <span v-if="sweep.result" class="muted small">over the next {{ secondsText(sweep.result.horizonS) }}</span>
        </template>
      </TimeChart>
    </div>
    <SweepTable
      label="Every start"
      :rows="sweep.rows"
      :first="START"
      :sort-first-by="START"
      :marked="nearest"
      @point="timeline.hoverS = $event?.startS ?? null"
    />
  </div>
</template>

<style scoped>
.onsets {
  display: grid;
  flex: 1;
  grid-template: auto minmax(min-content, 1fr) minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}

.answer {
  display: flex;
  align-items: center;
  padding-right: var(--space-4);
  border-bottom: var(--line);
}

.answer > :first-child {
  flex: 1;
  border-bottom: none;
}

.plot {
  display: flex;
  flex-direction: column;
  padding: var(--space-1) 0 var(--space-2);
  border-bottom: var(--line);
}

.plot :deep(.legend) {
  flex-basis: auto;
}
</style>
