<script setup lang="ts">
/** All that mattered, in order. It opens at the incident, and a row leads to its time. */
import { computed, onMounted, useTemplateRef } from 'vue';
import type { Investigation } from '../../src/analysis/investigation/result.ts';
import { TONE_ICONS } from '../components/tone.ts';
import { SEVERITIES } from '../findings/severities.ts';
import { useTimeline } from '../stores/timeline.ts';

const { investigation } = defineProps<{ investigation: Investigation }>();
const timeline = useTimeline();
const entries = computed(() =>
  investigation.timeline.map((entry) => ({ ...entry, tone: SEVERITIES[entry.severity].tone })),
);

const list = useTemplateRef('list');
onMounted(() => {
  const startS = investigation.incidents.at(0)?.start ?? -Infinity;
  const rowBefore = list.value?.children[entries.value.findIndex(({ time }) => time >= startS) - 1];
  if (rowBefore instanceof HTMLElement) list.value?.parentElement?.scrollTo({ top: rowBefore.offsetTop });
});
</script>

<template>
  <ol ref="list">
    <li v-for="({ time, text, tone }, index) in entries" :key="index" :class="`tone-${tone}`">
      <button type="button" @click="timeline.moveCursor(time)">
        <span class="time numeric muted">{{ timeline.format(time, 1) }}</span>
        <component :is="TONE_ICONS[tone]" :size="12" aria-hidden="true" />
        <span class="grow">{{ timeline.onClock(text) }}</span>
      </button>
    </li>
  </ol>
</template>

<style scoped>
button {
  display: flex;
  gap: 6px;
  width: 100%;
  padding: 3px var(--space-1);
  border-radius: 4px;
}

button:hover {
  background: var(--raised);
}

.time {
  flex: none;
  min-width: 50px;
  text-align: right;
}

svg {
  margin-top: 3px;
  color: var(--tone);
}

.tone-unknown svg {
  visibility: hidden;
}

.tone-bad {
  font-weight: 600;
}
</style>
