<script setup lang="ts">
defineProps<{ label: string; hint?: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check">
    <input v-model="checked" type="checkbox" :disabled />
    <span :class="{ muted: disabled }">
      {{ label }}
      <span v-if="hint" class="hint muted small">{{ hint }}</span>
    </span>
  </label>
</template>

<style scoped>
.check {
  display: flex;
  gap: var(--space-2);
  min-width: 0;
  overflow-wrap: anywhere;
}

input {
  flex: none;
  width: 14px;
  height: 14px;
  margin-top: 2px;
  outline-offset: 1px;
}

.hint {
  display: block;
}
</style>
