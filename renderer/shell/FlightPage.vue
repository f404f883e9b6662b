<script setup lang="ts">
import { Activity, Compass, FileSearch, Grid3x3, Play, ScrollText, Stethoscope } from '@lucide/vue';
import { computed, defineAsyncComponent } from 'vue';
import { capitalised } from '../../src/base/words.ts';
import type { FlightDetails } from '../../src/library/records.ts';

import TabList from '../components/TabList.vue';
import OverviewView from '../overview/OverviewView.vue';
import NoReplay from '../replay/NoReplay.vue';
import ReplayView from '../replay/ReplayView.vue';
import { useShell, VIEW_NAMES } from '../stores/shell.ts';
import FlightHeader from './FlightHeader.vue';
import SensorChips from './SensorChips.vue';

const VIEWS = {
  overview: { icon: FileSearch, replays: false, component: OverviewView },
  replay: { icon: Play, replays: true, component: ReplayView },
  sweep: { icon: Grid3x3, replays: true, component: defineAsyncComponent(() => import('../sweep/SweepView.vue')) },
  findings: {
    icon: Stethoscope,
    replays: false,
    component: defineAsyncComponent(() => import('../findings/FindingsView.vue')),
  },
  signals: {
    icon: Activity,
    replays: false,
    component: defineAsyncComponent(() => import('../signals/SignalsView.vue')),
  },
  log: { icon: ScrollText, replays: false, component: defineAsyncComponent(() => import('../log/LogView.vue')) },
  compass: {
    icon: Compass,
    replays: true,
    component: defineAsyncComponent(() => import('../compass/CompassView.vue')),
  },
};

const TABS = VIEW_NAMES.map((value) => ({ value, label: capitalised(value), icon: VIEWS[value].icon }));

const { details } = defineProps<{ details: FlightDetails }>();
const shell = useShell();

const obstacle = computed(() => (VIEWS[shell.view].replays ? details.summary.obstacle : null));
</script>

<template>
  <FlightHeader :details />
  <div class="bar">
    <TabList v-model="shell.view" label="Views" panel-id="view" :tabs="TABS" />
    <SensorChips :details />
  </div>
  <div id="view" class="view" role="tabpanel" :aria-label="capitalised(shell.view)">
    <NoReplay v-if="obstacle" class="content" />
    <KeepAlive>
      <component :is="VIEWS[shell.view].component" v-if="!obstacle" :key="shell.view" class="content" />
    </KeepAlive>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-4);
  padding: 0 var(--space-3) 0 var(--space-2);
  border-bottom: var(--line);
}

@media (max-width: 1100px) {
  .bar :deep([role='tab'] svg) {
    display: none;
  }
}

.view {
  display: flex;
  flex: 1;
  min-height: 0;
}

.view > .content {
  flex: 1;
  min-width: 0;
}
</style>
