<script setup lang="ts">
import { computed } from 'vue';
import { capitalised } from '../../../src/base/words.ts';
import TabList from '../../components/TabList.vue';
import { useFlight } from '../../stores/flight.ts';
import { PANEL_NAMES, useEditing } from '../editing.ts';
import { useReplay } from '../replay-state.ts';
import ComparePanel from './ComparePanel.vue';
import NotesPanel from './NotesPanel.vue';
import SaveScenarioDialog from './SaveScenarioDialog.vue';
import ScenarioPanel from './ScenarioPanel.vue';
import SettingsPanel from './SettingsPanel.vue';
import WhyPanel from './WhyPanel.vue';

const PANELS = {
  scenario: ScenarioPanel,
  why: WhyPanel,
  compare: ComparePanel,
  settings: SettingsPanel,
  notes: NotesPanel,
};

const [editing, flight] = [useEditing(), useFlight()];
const { observability } = useReplay();

const tabs = computed(() => {
  const flagged: Record<string, unknown> = { why: observability.value?.weakSpans.length, notes: flight.notes.length };
  return PANEL_NAMES.map((value) => ({ value, label: capitalised(value), dot: Boolean(flagged[value]) }));
});
</script>

<template>
  <TabList v-model="editing.panel" class="tabs" label="Replay panels" panel-id="replay-panel" :tabs />
  <div
    id="replay-panel"
    :key="editing.panel"
    class="panel"
    role="tabpanel"
    tabindex="0"
    :aria-label="capitalised(editing.panel)"
  >
    <component :is="PANELS[editing.panel]" />
  </div>
  <SaveScenarioDialog v-if="editing.naming" @close="editing.naming = false" />
</template>

<style scoped>
.tabs {
  --tab-padding: 5px;
  flex: none;
  justify-content: space-between;
  padding: 0 7px;
  border-block: var(--line);
  font-size: 12px;
}

.panel {
  position: relative;
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 14px;
  min-height: 0;
  padding: 10px var(--space-3) var(--space-3);
  overflow: hidden auto;
  font-size: 12.5px;
}

.panel > :deep(section) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
</style>
