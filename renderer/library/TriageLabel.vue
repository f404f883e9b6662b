<script setup lang="ts">
import type { Triage } from '../../src/library/records.ts';
import { TONE_ICONS } from '../components/tone.ts';
import { toneOf, triageText } from './triage.ts';

defineProps<{ triage: Triage }>();
</script>

<template>
  <span class="triage small" :class="`tone-${toneOf(triage)}`">
    <component :is="TONE_ICONS[toneOf(triage)]" :size="12" aria-hidden="true" />
    <span class="truncate">{{ triageText(triage) }}</span>
  </span>
</template>

<style scoped>
.triage {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  max-width: 100%;
  color: var(--tone);
  font-weight: 500;
}

/* In a fleet most flights are sound, and the eye should go to the others. */
.tone-good,
.tone-unknown {
  color: var(--muted);
  font-weight: 400;
}
</style>
