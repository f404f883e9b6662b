<script setup lang="ts">
/** Fills a view that has nothing to show: what is so, why, and what to do next. */
import { CircleAlert } from '@lucide/vue';
import type { Component } from 'vue';

defineProps<{ title: string; icon?: Component; error?: boolean }>();
</script>

<template>
  <div class="empty" :class="{ error }" :role="error ? 'alert' : undefined">
    <component :is="icon ?? CircleAlert" v-if="icon || error" :size="28" :stroke-width="1.5" aria-hidden="true" />
    <h2>{{ title }}</h2>
    <div class="words muted"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-2);
  padding: var(--space-5);
  text-align: center;
}

.empty > svg {
  color: var(--muted);
}

.error > svg {
  color: var(--bad);
}

.words {
  max-width: 480px;
  overflow-wrap: anywhere;
}

.actions {
  margin-top: var(--space-2);
}

.actions :deep(.job) {
  width: 360px;
}
</style>
