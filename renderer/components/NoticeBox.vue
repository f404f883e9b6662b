<script setup lang="ts">
import { TONE_ICONS, type Tone } from './tone.ts';

const { tone = 'unknown' } = defineProps<{ tone?: Tone }>();
</script>

<template>
  <div class="notice" :class="`tone-${tone}`" :role="tone === 'bad' ? 'alert' : undefined">
    <component :is="TONE_ICONS[tone]" :size="15" aria-hidden="true" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border: 1px solid color-mix(in srgb, var(--tone) 28%, var(--surface));
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--tone) 6%, var(--surface));
  overflow-wrap: anywhere;
}

.notice > svg {
  margin-top: 2px;
  color: var(--tone);
}
</style>
