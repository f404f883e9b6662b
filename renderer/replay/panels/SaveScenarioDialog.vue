<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeFaults } from '../../../src/faults/words.ts';
import { DEFAULT_SCENARIO } from '../../../src/scenario/scenario.ts';
import AppButton from '../../components/AppButton.vue';
import AppDialog from '../../components/AppDialog.vue';
import { useScenario } from '../../stores/scenario.ts';
import { useShell } from '../../stores/shell.ts';

const emit = defineEmits<{ close: [] }>();
const [scenario, shell] = [useScenario(), useShell()];

const { faults, estimator } = scenario.draft;
const suggested = [
  faults.length ? describeFaults(faults) : 'As logged',
  estimator !== DEFAULT_SCENARIO.estimator && estimator,
];
const typed = ref(scenario.draft.name || suggested.filter(Boolean).join(', '));
const name = computed(() => typed.value.trim());
const isTaken = computed(() => scenario.saved.some((saved) => saved.name === name.value));

async function save(): Promise<void> {
  await scenario.saveAs(name.value);
  shell.notify(`Saved “${name.value}”. It is listed under Compare.`, 'good');
  emit('close');
}
</script>

<template>
  <AppDialog title="Save the scenario" :width="440" @close="emit('close')">
    <form id="save-scenario" class="stack" @submit.prevent="save">
      <label class="field">
        <span class="field-label">Name</span>
        <input
          v-model="typed"
          autofocus
          autocomplete="off"
          maxlength="120"
          @focus="($event.target as HTMLInputElement).select()"
        />
      </label>
      <p class="muted">
        {{
          isTaken
            ? 'This replaces the saved scenario of the same name.'
            : 'It stays with this flight, to reopen, overlay or export.'
        }}
      </p>
    </form>
    <template #footer>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit" form="save-scenario" :disabled="!name">{{
        isTaken ? 'Replace' : 'Save'
      }}</AppButton>
    </template>
  </AppDialog>
</template>
