<script setup lang="ts">
import { X } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useShell } from '../stores/shell.ts';

const shell = useShell();
</script>

<template>
  <div class="toasts stack" role="status" aria-label="Notices">
    <NoticeBox v-for="toast in shell.toasts" :key="toast.id" class="toast" :tone="toast.tone">
      {{ toast.text }}
      <template #actions>
        <AppButton variant="quiet" small :icon="X" label="Dismiss" @click="shell.dismiss(toast.id)" />
      </template>
    </NoticeBox>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: var(--space-4);
  left: 50%;
  z-index: 20;
  width: 460px;
  transform: translateX(-50%);
}

.toast {
  box-shadow: var(--shadow);
}

button {
  margin: -3px -6px -3px 0;
}
</style>
