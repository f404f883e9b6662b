<script setup lang="ts">
import TimeRuler from '../charts/TimeRuler.vue';
import FaultLanes from './faults/FaultLanes.vue';
import SidePanels from './panels/SidePanels.vue';
import AttitudeCharts from './plots/AttitudeCharts.vue';
import ErrorCharts from './plots/ErrorCharts.vue';
import ObservabilityChart from './plots/ObservabilityChart.vue';
import { provideReplay } from './replay-state.ts';
import ReplayToolbar from './ReplayToolbar.vue';
import FlightStage from './stage/FlightStage.vue';
import FiguresTable from './summary/FiguresTable.vue';
import VerdictBanner from './summary/VerdictBanner.vue';

provideReplay();
</script>

<template>
  <div class="replay">
    <div class="answer">
      <VerdictBanner class="grow" />
      <FiguresTable />
    </div>
    <div class="timeline">
      <ReplayToolbar />
      <div class="scroller">
        <div class="tracks">
          <TimeRuler />
          <FaultLanes />
        </div>
        <AttitudeCharts />
        <ErrorCharts />
        <ObservabilityChart />
      </div>
    </div>
    <div class="side">
      <FlightStage />
      <SidePanels />
    </div>
  </div>
</template>

<style scoped>
.replay {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(300px, 21vw, 400px);
}

/* Tall enough for most verdicts, so that the lanes hold still while a fault is dragged. */
.answer {
  display: flex;
  grid-column: 1 / -1;
  gap: var(--space-5);
  min-height: 106px;
  padding: 10px var(--space-4) var(--space-2);
  border-bottom: var(--line);
}

.timeline,
.scroller,
.side {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.scroller {
  flex: 1;
  padding-bottom: var(--space-1);
  overflow: hidden auto;
  scroll-padding-top: 140px;
}

.tracks {
  position: sticky;
  top: 0;
  z-index: 2;
  padding-bottom: 2px;
  background: var(--surface);
}

.side {
  border-left: var(--line);
}
</style>
