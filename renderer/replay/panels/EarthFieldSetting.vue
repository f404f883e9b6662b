<script setup lang="ts">
import { computed } from 'vue';
import type { Vector3 } from '../../../src/math/vector.ts';
import NumberField from '../../components/NumberField.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useReplay } from '../replay-state.ts';

const { magUnit, field: logged } = useOpenFlight().summary;
const scenario = useScenario();
const { summary } = useReplay();

const field = computed(() => summary.value?.field ?? logged);
const parts = computed(
  () => scenario.draft.field ?? field.value?.vector.map((part) => Number(part.toPrecision(4))) ?? [0, 0, 0],
);

function setPart(index: number, value: number | null): void {
  const [north, east, down] = parts.value.map((part, at) => (at === index ? (value ?? 0) : part));
  const vector: Vector3 = [north, east, down];
  scenario.edit({ field: vector.some(Boolean) ? vector : null });
}
</script>

<template>
  <fieldset>
    <legend class="field-label">The Earth’s field, in {{ magUnit ?? 'the magnetometer’s unit' }}</legend>
    <div class="parts">
      <NumberField
        v-for="(label, index) in ['North', 'East', 'Down']"
        :key="label"
        :label
        :model-value="parts[index]"
        @update:model-value="setPart(index, $event)"
      />
    </div>
    <button v-if="scenario.draft.field" type="button" class="link small" @click="scenario.edit({ field: null })">
      Take it from the log again
    </button>
    <p v-else class="muted small">{{ field?.description }}</p>
  </fieldset>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-1);
  margin-bottom: var(--space-1);
}
</style>
