<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Account } from '../../src/library/records.ts';
import TabList from '../components/TabList.vue';
import CheckList from './CheckList.vue';
import TimelineList from './TimelineList.vue';

const { account } = defineProps<{ account: Account }>();

/** A panel with nothing to say has no tab. */
const tabs = computed(() => {
  const { timeline, cleared, unchecked } = account.investigation;
  const all = [
    { value: 'timeline', label: 'Timeline', count: timeline.length },
    { value: 'cleared', label: 'Cleared', count: cleared.length },
    { value: 'unchecked', label: 'Not checked', count: unchecked.length },
  ] as const;
  return all.filter(({ count }) => count > 0);
});
const panel = ref(tabs.value.at(0)?.value ?? 'timeline');
</script>

<template>
  <template v-if="tabs.length">
    <TabList v-model="panel" class="tabs" label="The account" panel-id="account-panel" :tabs />
    <div
      id="account-panel"
      :key="panel"
      class="panel"
      role="tabpanel"
      tabindex="0"
      :aria-label="tabs.find(({ value }) => value === panel)?.label"
    >
      <TimelineList v-if="panel === 'timeline'" :investigation="account.investigation" />
      <CheckList v-else :checks="account.investigation[panel]" />
    </div>
  </template>
</template>

<style scoped>
.tabs {
  flex: none;
  padding: 0 2px;
  border-bottom: var(--line);
}

.panel {
  position: relative;
  flex: 1 0 120px;
  padding: var(--space-1);
  overflow: hidden auto;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
