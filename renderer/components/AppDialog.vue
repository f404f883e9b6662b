<script setup lang="ts">
/** A modal dialog that is open for as long as it is mounted. */
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

const { width = 480 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
const titleId = useId();
onMounted(() => dialog.value?.showModal());
// Closing, unlike removal, gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="titleId" :style="{ width: `${width}px` }" @cancel.self.prevent="emit('close')">
    <h2 :id="titleId">{{ title }}</h2>
    <div class="body"><slot /></div>
    <footer v-if="$slots.footer" class="row"><slot name="footer" /></footer>
    <AppButton class="close" variant="quiet" :icon="X" label="Close" @click="emit('close')" />
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 48px);
  max-height: calc(100vh - 48px);
  padding: 0;
  border: var(--line);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
  font-size: 13px;
  white-space: normal;
}

dialog::backdrop {
  background: rgb(8 10 14 / 50%);
}

h2 {
  padding: var(--space-4) 52px var(--space-2) 20px;
  overflow-wrap: anywhere;
}

.body {
  min-height: 0;
  padding: var(--space-1) 20px 20px;
  overflow: auto;
}

footer {
  justify-content: flex-end;
  padding: var(--space-3) 20px;
  border-top: var(--line);
  background: var(--canvas);
}

.close {
  position: absolute;
  top: 13px;
  right: var(--space-3);
}
</style>
