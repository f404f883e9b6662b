<script setup lang="ts" generic="Value">
import { useId } from 'vue';
import type { Choice } from './choice.ts';

defineProps<{
  label: string;
  options: readonly Choice<Value>[];
  inline?: boolean;
  hideLabel?: boolean;
  disabled?: boolean;
}>();
const value = defineModel<Value>({ required: true });
const id = useId();
</script>

<template>
  <div class="field" :class="{ inline }">
    <label :class="hideLabel ? 'visually-hidden' : 'field-label'" :for="id">{{ label }}</label>
    <select :id v-model="value" :disabled>
      <option v-for="(option, index) in options" :key="index" :value="option.value" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
  </div>
</template>
