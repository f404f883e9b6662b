<script setup lang="ts">
/** The choice of what errors, verdicts and sweeps are scored over. */
import SelectField from '../../components/SelectField.vue';
import { useScenario } from '../../stores/scenario.ts';

const SPANS = [
  { value: false, label: 'controlled flight' },
  { value: true, label: 'the whole log' },
];
const scenario = useScenario();
</script>

<template>
  <SelectField
    :model-value="scenario.draft.scoreWholeLog ?? false"
    label="Score"
    title="Controlled flight leaves out the time on the ground and any crash, where the log tells them apart."
    :options="SPANS"
    inline
    @update:model-value="scenario.edit({ scoreWholeLog: $event || undefined })"
  />
</template>
