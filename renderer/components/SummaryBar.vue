<script setup lang="ts">
/** A view's answer in a sentence, with remarks under it and controls beside it. Without a sentence it keeps its place. */
import SentenceText from './SentenceText.vue';
import { TONE_ICONS, type Tone } from './tone.ts';

defineProps<{ tone: Tone; summary?: string }>();
</script>

<template>
  <div class="bar row" :class="`tone-${tone}`">
    <component :is="TONE_ICONS[tone]" v-if="summary" :size="18" aria-hidden="true" />
    <div class="grow" role="status" aria-label="Summary">
      <p v-if="summary" class="summary"><SentenceText :text="summary" /></p>
      <slot />
    </div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  min-height: 48px;
  padding: var(--space-2) var(--space-4);
  border-bottom: var(--line);
}

.bar > svg {
  color: var(--tone);
}

.summary {
  font-size: var(--font-large);
  font-weight: 500;
}
</style>
