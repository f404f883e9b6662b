<script setup lang="ts">
import type { Check } from '../../src/analysis/investigation/result.ts';
import { useTimeline } from '../stores/timeline.ts';

defineProps<{ checks: readonly Check[] }>();
const timeline = useTimeline();
</script>

<template>
  <ul class="stack">
    <li v-for="({ subject, text }, index) in checks" :key="index">
      <strong>{{ subject }}.</strong> {{ timeline.onClock(text) }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: var(--space-1) 6px;
}
</style>
