<script setup lang="ts">
/** Makes the whole window a place to drop logs. */
import { FileUp } from '@lucide/vue';
import { ref } from 'vue';
import { takeDrop } from '../api/files.ts';
import EmptyState from '../components/EmptyState.vue';
import { useImports } from '../stores/imports.ts';
import { useShell } from '../stores/shell.ts';

const [imports, shell] = [useImports(), useShell()];
// A drag enters each element before it leaves the last, so the count is zero only once it has left the window.
const depth = ref(0);

function onFiles(type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', act?: (transfer: DataTransfer) => void): void {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    act?.(event.dataTransfer);
  });
}
onFiles('dragenter', () => depth.value++);
onFiles('dragleave', () => depth.value--);
onFiles('dragover');
onFiles('drop', (transfer) => {
  depth.value = 0;
  takeDrop(transfer).then(imports.importLogs, shell.complain);
});
</script>

<template>
  <div v-if="depth > 0" class="drop">
    <EmptyState :icon="FileUp" title="Drop to open">Logs, or folders of them. They stay on this machine.</EmptyState>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: var(--space-3);
  z-index: 30;
  display: flex;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--surface) 92%, transparent);
  pointer-events: none;
}
</style>
