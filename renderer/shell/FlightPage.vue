<script setup lang="ts">
import { Activity, CircleOff, Grid3x3, Play, ScrollText, Stethoscope } from '@lucide/vue';
import { computed, defineAsyncComponent, useTemplateRef } from 'vue';
import { capitalised } from '../../src/base/words.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import ReplayView from '../replay/ReplayView.vue';
import { useShell, VIEW_NAMES } from '../stores/shell.ts';
import FlightHeader from './FlightHeader.vue';
import SensorChips from './SensorChips.vue';

const VIEWS = {
  replay: { icon: Play, replays: true, component: ReplayView },
  sweep: { icon: Grid3x3, replays: true, component: defineAsyncComponent(() => import('../sweep/SweepView.vue')) },
  findings: {
    icon: Stethoscope,
    replays: true,
    component: defineAsyncComponent(() => import('../findings/FindingsView.vue')),
  },
  signals: {
    icon: Activity,
    replays: false,
    component: defineAsyncComponent(() => import('../signals/SignalsView.vue')),
  },
  log: { icon: ScrollText, replays: false, component: defineAsyncComponent(() => import('../log/LogView.vue')) },
};

const { details } = defineProps<{ details: FlightDetails }>();
const shell = useShell();
const tabs = useTemplateRef('tabs');
const obstacle = computed(() => (VIEWS[shell.view].replays ? details.summary.obstacle : null));

function stepTab(step: number): void {
  const index = (VIEW_NAMES.indexOf(shell.view) + step + VIEW_NAMES.length) % VIEW_NAMES.length;
  shell.view = VIEW_NAMES[index];
  tabs.value?.querySelectorAll('button')[index].focus();
}
</script>

<template>
  <FlightHeader :details />
  <div class="bar">
    <div
      ref="tabs"
      class="tabs"
      role="tablist"
      aria-label="Views"
      @keydown.left="stepTab(-1)"
      @keydown.right="stepTab(1)"
    >
      <button
        v-for="name in VIEW_NAMES"
        :id="`tab-${name}`"
        :key="name"
        type="button"
        role="tab"
        aria-controls="view"
        :aria-selected="shell.view === name"
        :tabindex="shell.view === name ? 0 : -1"
        @click="shell.view = name"
      >
        <component :is="VIEWS[name].icon" :size="14" aria-hidden="true" />
        {{ capitalised(name) }}
      </button>
    </div>
    <SensorChips :details />
  </div>
  <div id="view" class="view" role="tabpanel" :aria-labelledby="`tab-${shell.view}`">
    <EmptyState v-if="obstacle" :icon="CircleOff" title="This log cannot be replayed">
      {{ obstacle }}
      <template #actions>
        <AppButton variant="primary" @click="shell.view = 'signals'">Plot its signals</AppButton>
        <AppButton @click="shell.view = 'log'">Read its messages</AppButton>
      </template>
    </EmptyState>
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

.tabs {
  display: flex;
}

[role='tab'] {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
  padding: 0 10px;
  color: var(--muted);
  font-weight: 500;
}

[role='tab']:hover,
[aria-selected='true'] {
  color: var(--text);
}

[aria-selected='true'] {
  box-shadow: 0 2px 0 -0.5px var(--accent);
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
