<script setup lang="ts">
import { BODY_FRAMES, EULER_ORDERS, WORLD_FRAMES, type Frame } from '../../src/formats/csv/frames.ts';
import type { Mapping } from '../../src/formats/csv/mapping.ts';
import CheckField from '../components/CheckField.vue';
import type { Choice } from '../components/choice.ts';
import SelectField from '../components/SelectField.vue';
import { isUsed, type AttitudeForm } from './form.ts';
import { keyModel } from './key-model.ts';

const TURNS: Readonly<Record<string, string>> = { X: 'roll', Y: 'pitch', Z: 'yaw' };

defineProps<{ attitude: AttitudeForm }>();
const mapping = defineModel<Mapping>({ required: true });

const bodyFrame = keyModel(mapping, 'bodyFrame', 'FRD');
const magFrame = keyModel(mapping, 'magFrame', null);
const worldFrame = keyModel(mapping, 'worldFrame', 'NED');
const eulerOrder = keyModel(mapping, 'eulerOrder', 'ZYX' as const);
const accelReversed = keyModel(mapping, 'accelReversed', false);
const attitudeInverted = keyModel(mapping, 'attitudeInverted', false);

const choicesOf = (frames: Readonly<Record<string, Frame>>): Choice<string>[] =>
  Object.entries(frames).map(([value, { label }]) => ({ value, label }));
const magChoices = [{ value: null, label: 'The same as the body’s' }, ...choicesOf(BODY_FRAMES)];
const orderChoices = EULER_ORDERS.map((value) => ({
  value,
  label: [...value].map((axis) => TURNS[axis]).join(', then '),
}));
</script>

<template>
  <div class="frames">
    <SelectField v-model="bodyFrame" label="Body axes" :options="choicesOf(BODY_FRAMES)" />
    <SelectField
      v-model="magFrame"
      label="Magnetometer axes"
      :options="magChoices"
      :disabled="!isUsed(mapping, 'mag')"
    />
    <SelectField
      v-model="worldFrame"
      label="World axes"
      :options="choicesOf(WORLD_FRAMES)"
      :disabled="attitude === 'none'"
    />
    <SelectField v-if="attitude === 'euler'" v-model="eulerOrder" label="Order of the angles" :options="orderChoices" />
  </div>
  <div class="row checks">
    <CheckField
      v-model="accelReversed"
      label="At rest, the accelerometer points down"
      :disabled="!isUsed(mapping, 'accel')"
    />
    <CheckField
      v-model="attitudeInverted"
      label="The attitude turns the world into the body"
      :disabled="attitude === 'none'"
    />
  </div>
</template>

<style scoped>
.frames {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: var(--space-2);
}

.checks {
  gap: var(--space-5);
}
</style>
