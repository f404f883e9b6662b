<script setup lang="ts">
import { percentText } from '../../src/base/words.ts';
import AppButton from './AppButton.vue';

defineProps<{ label: string; fraction: number }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="job row">
    <span class="truncate muted">{{ label }}</span>
    <span class="bar" role="progressbar" :aria-label="label" :aria-valuenow="Math.round(100 * fraction)">
      <span :style="{ width: percentText(Math.max(fraction, 0.03)) }" />
    </span>
    <span class="percent numeric muted small">{{ percentText(fraction) }}</span>
    <AppButton small @click="$emit('cancel')">Cancel</AppButton>
  </div>
</template>

<style scoped>
.job {
  min-width: 0;
}

.bar {
  flex: 1 0 60px;
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}

.bar > span {
  display: block;
  height: 100%;
  background: var(--accent);
  transition: width 0.15s;
}

.percent {
  flex: none;
  width: 32px;
  text-align: right;
}
</style>
