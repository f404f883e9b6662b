<script setup lang="ts">
/** Takes a number on Enter or on leaving. Text that is no number, or out of range, is marked and changes nothing. */
import { nextTick, ref, useId, useTemplateRef, watch } from 'vue';
import { DECIMAL, type Notation } from './notation.ts';

const {
  min = -Infinity,
  max = Infinity,
  placeholder,
  notation = DECIMAL,
} = defineProps<{
  label: string;
  unit?: string;
  min?: number;
  max?: number;
  /** What an empty field means. With one, the field may be emptied, which gives null. */
  placeholder?: string;
  notation?: Notation;
  inline?: boolean;
  disabled?: boolean;
}>();
const value = defineModel<number | null>({ required: true });

const id = useId();
const text = ref('');
const problem = ref('');

function show(): void {
  text.value = value.value === null ? '' : notation.format(value.value);
  problem.value = '';
}
watch([value, () => notation], show, { immediate: true });

// A form is not sent while one of its fields is wrong.
const input = useTemplateRef('input');
watch(problem, (words) => input.value?.setCustomValidity(words), { flush: 'sync' });

function commit(): void {
  const typed = text.value.trim().replace(',', '.').replace('−', '-');
  const number = notation.parse(typed);
  problem.value = '';
  if (typed === '' && placeholder !== undefined) value.value = null;
  else if (!Number.isFinite(number)) problem.value = notation.advice;
  else if (number < min) problem.value = `At least ${notation.format(min)}.`;
  else if (number > max) problem.value = `At most ${notation.format(max)}.`;
  else value.value = number;
  // The owner may round the value, or keep its old one.
  if (!problem.value) void nextTick(show);
}
</script>

<template>
  <div class="field" :class="{ inline }">
    <label class="field-label" :for="id">{{ label }}</label>
    <span class="box" :class="{ wrong: problem }">
      <input
        ref="input"
        :id
        v-model="text"
        :inputmode="notation === DECIMAL ? 'decimal' : 'text'"
        autocomplete="off"
        :placeholder
        :disabled
        :aria-invalid="problem !== ''"
        :aria-describedby="`${id}-unit`"
        @change="commit"
        @keydown.esc="show"
      />
      <span :id="`${id}-unit`" class="muted small">{{ unit }}</span>
    </span>
    <span v-if="problem" class="problem small" role="alert">{{ problem }}</span>
  </div>
</template>

<style scoped>
.box {
  display: flex;
  align-items: center;
  height: var(--control-height);
  padding-right: var(--space-2);
  border: var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  white-space: nowrap;
}

.inline .box {
  width: var(--field-width, 88px);
}

.box:focus-within {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}

.box.wrong {
  border-color: var(--bad);
  outline-color: var(--bad);
}

input {
  flex: 1;
  width: 0;
  height: 100%;
  padding-right: var(--space-1);
  border: 0;
  outline: 0;
  background: none;
}

.problem {
  color: var(--bad);
}
</style>
