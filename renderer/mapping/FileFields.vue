<script setup lang="ts">
/** How the file is written, for where that was told wrongly or cannot be told. */
import { DELIMITERS, type Delimiter, type Mapping } from '../../src/formats/csv/mapping.ts';
import type { Choice } from '../components/choice.ts';
import SelectField from '../components/SelectField.vue';
import { keyModel } from './key-model.ts';

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

const mapping = defineModel<Mapping>({ required: true });
const delimiter = keyModel(mapping, 'delimiter', null);
const decimalMark = keyModel(mapping, 'decimalMark', null);
const encoding = keyModel(mapping, 'encoding', null);
const dateOrder = keyModel(mapping, 'dateOrder', null);
const timeZone = keyModel(mapping, 'timeZone', null);

function choicesOf<Value extends string>(labels: Readonly<Record<Value, string>>): Choice<Value | null>[] {
  const given = (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
  return [{ value: null, label: 'From the file' }, ...given];
}

function zoneChoices(): Choice<string | null>[] {
  const zones = [timeZone.value ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')];
  return choicesOf(Object.fromEntries(zones.map((zone) => [zone, zone])));
}
</script>

<template>
  <div class="fields">
    <SelectField v-model="delimiter" label="Delimiter" :options="choicesOf<Delimiter>(DELIMITERS)" />
    <SelectField
      v-model="decimalMark"
      label="Decimal mark"
      :options="choicesOf({ '.': 'Point: 12.5', ',': 'Comma: 12,5' })"
    />
    <SelectField v-model="encoding" label="Encoding" :options="choicesOf<string>(ENCODINGS)" />
    <SelectField
      v-model="dateOrder"
      label="Dates"
      :options="choicesOf({ 'day-first': 'Day first', 'month-first': 'Month first' })"
    />
    <SelectField v-model="timeZone" label="Time zone" :options="zoneChoices()" />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(5, 1fr);
  gap: var(--space-2);
}
</style>
