<script setup lang="ts">
import { Search } from '@lucide/vue';

defineProps<{ label: string }>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <div class="search">
    <Search :size="14" aria-hidden="true" />
    <input v-model="text" type="search" :aria-label="label" :placeholder="label" spellcheck="false" />
  </div>
</template>

<style scoped>
.search {
  position: relative;
  display: flex;
  align-items: center;
  min-width: 0;
}

svg {
  position: absolute;
  left: var(--space-2);
  color: var(--muted);
  pointer-events: none;
}

input {
  width: 100%;
  padding-left: 28px;
}
</style>
