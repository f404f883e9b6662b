<script setup lang="ts">
import { MessageSquare } from '@lucide/vue';
import { computed, ref } from 'vue';
import { matcherFor } from '../../src/base/search.ts';
import { countOf } from '../../src/base/words.ts';
import type { Message } from '../../src/formats/log.ts';
import EmptyState from '../components/EmptyState.vue';
import SearchField from '../components/SearchField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import VirtualList from '../components/VirtualList.vue';
import { useFlight } from '../stores/flight.ts';
import TimeLink from './TimeLink.vue';

const LEVELS: Readonly<Record<Message['level'], { rank: number; badge?: string }>> = {
  error: { rank: 2, badge: 'tone-bad' },
  warning: { rank: 1, badge: 'tone-caution' },
  info: { rank: 0 },
  debug: { rank: 0 },
};
const FILTERS = [
  { value: 0, label: 'All' },
  { value: 1, label: 'Warnings and errors' },
  { value: 2, label: 'Errors' },
];

const flight = useFlight();
const search = ref('');
const leastRank = ref(0);
const shown = computed(() => {
  const matches = matcherFor(search.value);
  return flight.messages.filter(({ level, text }) => LEVELS[level].rank >= leastRank.value && matches(text));
});
</script>

<template>
  <EmptyState v-if="!flight.messages.length" :icon="MessageSquare" title="This log holds no messages">
    A CSV file never has them. For an exported flight, open the original log.
  </EmptyState>
  <div v-else class="listing">
    <div class="toolbar">
      <SearchField v-model="search" label="Search the messages" />
      <SegmentedControl v-model="leastRank" label="Level" :options="FILTERS" />
      <span class="count grow muted small" role="status">
        {{ shown.length }} of {{ countOf(flight.messages.length, 'message') }}
      </span>
    </div>
    <VirtualList v-if="shown.length" v-slot="{ item }" class="grow" label="Messages" :items="shown" :row-height="26">
      <div class="line">
        <span class="time"><TimeLink v-if="item.timeS !== null" :start-s="item.timeS" /></span>
        <span class="level">
          <span v-if="LEVELS[item.level].badge" class="badge" :class="LEVELS[item.level].badge">{{ item.level }}</span>
          <span v-else class="plain muted small">{{ item.level }}</span>
        </span>
        <span class="grow truncate" :title="item.text">{{ item.text }}</span>
      </div>
    </VirtualList>
    <EmptyState v-else title="No message matches">Try fewer words, or show all levels.</EmptyState>
  </div>
</template>

<style scoped src="./listing.css"></style>
<style scoped>
.time {
  flex: none;
  min-width: 84px;
  text-align: right;
}

.level {
  flex: 0 0 60px;
}

.plain {
  padding-left: 7px;
}
</style>
