<script setup lang="ts">
import type { Preset } from '../../src/analysis/plots/presets.ts';
import AppButton from '../components/AppButton.vue';

defineProps<{ presets: readonly Preset[] }>();
const chosen = defineModel<string | null>({ required: true });
</script>

<template>
  <div class="toolbar" role="group" aria-label="Ready-made plots">
    <AppButton variant="quiet" small :pressed="chosen === null" @click="chosen = null">My panels</AppButton>
    <AppButton
      v-for="{ name, panels } in presets"
      :key="name"
      variant="quiet"
      small
      :disabled="!panels.length"
      :title="panels.length ? undefined : 'This log lacks the signals for it'"
      :pressed="chosen === name"
      @click="chosen = name"
    >
      {{ name }}
    </AppButton>
  </div>
</template>

<style scoped>
.toolbar {
  gap: 0;
  padding: var(--space-1) var(--space-3);
}
</style>
