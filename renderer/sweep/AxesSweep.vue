<script setup lang="ts">
import { shallowRef } from 'vue';
import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import { healthyTwin } from '../../src/scenario/scenario.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { LOST, PEAK } from './columns.ts';
import HeatMap from './HeatMap.vue';
import { useLiveSweep } from './live-sweep.ts';
import LostChannels from './LostChannels.vue';
import SufficientSets from './SufficientSets.vue';
import SweepStatus from './SweepStatus.vue';
import SweepTable from './SweepTable.vue';

const { startS, limitDeg } = defineProps<{ startS: number | null; limitDeg: number }>();

const [{ id: flightId }, scenario] = [useOpenFlight(), useScenario()];
const sweep = useLiveSweep('sweep', () => ({
  flightId,
  scenario: healthyTwin(scenario.draft),
  startS: startS ?? undefined,
  limitDeg,
}));
const marked = shallowRef<SweepRow | null>(null);
</script>

<template>
  <div class="axes">
    <SweepStatus :sweep />
    <div class="overview">
      <HeatMap :rows="sweep.rows" :limit-deg :marked @point="marked = $event" />
      <SufficientSets v-if="sweep.result" :sweep="sweep.result" @point="marked = $event" />
    </div>
    <SweepTable
      v-slot="{ row }"
      label="Every case"
      :rows="sweep.rows"
      :first="LOST"
      :sort-first-by="PEAK"
      descending
      :marked
      @point="marked = $event"
    >
      <LostChannels :row />
    </SweepTable>
  </div>
</template>

<style scoped>
.axes {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) / clamp(400px, 34%, 560px) minmax(0, 1fr);
  min-height: 0;
}

.status {
  grid-column: 1 / -1;
}

.overview {
  display: flex;
  flex-direction: column;
  gap: var(--space-4);
  padding: var(--space-3) var(--space-4);
  overflow: auto;
  border-right: var(--line);
}

/* Too narrow for the table beside the map, so it goes below. */
@container sweep (width < 1040px) {
  .axes {
    display: block;
    overflow: auto;
  }

  .overview {
    flex-direction: row;
    border-right: 0;
    border-bottom: var(--line);
  }

  .overview > :first-child {
    flex: 0 0 400px;
  }

  .axes > :last-child {
    overflow: visible;
  }
}
</style>
