<script setup lang="ts" generic="Value">
import { useId } from 'vue';
import type { Choice } from './choice.ts';

defineProps<{ label: string; options: readonly Choice<Value>[]; small?: boolean }>();
const value = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="segments" :class="{ compact: small }" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.label" :title="option.hint">
      <input v-model="value" type="radio" :name :value="option.value" :disabled="option.disabled" />
      <span>{{ option.label }}</span>
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: var(--radius);
  background: var(--raised);
  font-size: 12px;
}

.compact {
  height: 22px;
  font-size: var(--font-small);
}

label {
  position: relative;
  flex: auto;
}

input {
  position: absolute;
  width: 100%;
  height: 100%;
  opacity: 0 !important;
  cursor: pointer;
}

span {
  display: grid;
  place-items: center;
  height: 100%;
  padding: 0 var(--space-2);
  border-radius: 4px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

:checked + span {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border);
  color: var(--text);
}

:disabled + span {
  opacity: 0.5;
}

:focus-visible + span {
  outline: 2px solid var(--accent);
}
</style>
