<script setup lang="ts">
import SidePanels from './panels/SidePanels.vue';
import ReplayCharts from './plots/ReplayCharts.vue';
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
      <ReplayCharts />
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
  container: replay / inline-size;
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
.side {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.side {
  border-left: var(--line);
}

/* In a low window the panels need the room more than the aircraft does. */
@media (max-height: 639px) {
  .side > :first-child {
    height: 110px;
  }
}
</style>
