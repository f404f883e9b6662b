<script setup lang="ts">
/** The columns and the unit of one quantity, as a row of the dialog's grid. */
import { computed } from 'vue';
import { mergeMappings, type Mapping } from '../../src/formats/csv/mapping.ts';
import { QUANTITIES, rolesOf, unitsOf, type Quantity, type Role } from '../../src/formats/csv/roles.ts';
import type { Choice } from '../components/choice.ts';
import SelectField from '../components/SelectField.vue';
import { axisOf, isUsed, withColumn } from './form.ts';

const UNIT_LABELS: Readonly<Record<string, string>> = { us: 'µs', 'm/s2': 'm/s²', 'ft/s2': 'ft/s²' };

const { quantity, columns } = defineProps<{ quantity: Quantity; columns: readonly string[] }>();
const mapping = defineModel<Mapping>({ required: true });

const label = computed(() => QUANTITIES[quantity].label);
const unit = computed({
  get: () => mapping.value.units?.[quantity] ?? Object.keys(unitsOf(quantity))[0],
  set: (value) => (mapping.value = mergeMappings(mapping.value, { units: { [quantity]: value } })),
});
const unitChoices = computed<Choice<string | number>[]>(() => [
  ...Object.keys(unitsOf(quantity)).map((value) => ({ value, label: UNIT_LABELS[value] ?? value })),
  ...(typeof unit.value === 'number' ? [{ value: unit.value, label: `× ${unit.value}` }] : []),
]);

function choicesFor(role: Role): Choice<string | null>[] {
  const chosen = mapping.value.columns?.[role];
  const absent = chosen && !columns.includes(chosen) ? [{ value: chosen, label: `${chosen} (not in this file)` }] : [];
  return [{ value: null, label: '—' }, ...absent, ...columns.map((value) => ({ value, label: value }))];
}
</script>

<template>
  <div class="quantity" role="group" :aria-label="label">
    <span>{{ label }}</span>
    <div class="row">
      <div v-for="role in rolesOf(quantity)" :key="role" class="axis">
        <span class="muted small" aria-hidden="true">{{ axisOf(quantity, role) }}</span>
        <SelectField
          class="grow"
          hide-label
          :label="`${label} ${axisOf(quantity, role) || 'column'}`"
          :options="choicesFor(role)"
          :model-value="mapping.columns?.[role] ?? null"
          @update:model-value="mapping = withColumn(mapping, role, $event)"
        />
      </div>
      <slot />
    </div>
    <SelectField
      v-if="unitChoices.length > 0"
      v-model="unit"
      hide-label
      :label="`${label} unit`"
      :options="unitChoices"
      :disabled="!isUsed(mapping, quantity)"
    />
    <span v-else class="muted small">{{ quantity === 'mag' ? 'any one unit' : '' }}</span>
  </div>
</template>

<style scoped>
.quantity {
  display: grid;
  grid-template-columns: var(--label-width) minmax(0, 1fr) 92px;
  align-items: center;
  gap: var(--space-2);
  white-space: nowrap;
}

.axis {
  display: flex;
  flex: 0 1 calc((100% - 2 * var(--space-2)) / 3);
  align-items: center;
  gap: var(--space-1);
  min-width: 0;
}

.axis > span {
  flex: 0 0 30px;
  text-align: right;
}
</style>
