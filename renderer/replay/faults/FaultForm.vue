<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import { capitalised } from '../../../src/base/words.ts';
import { channelLabel, FAULT_KINDS, type Channel, type Fault, type FaultKind } from '../../../src/faults/fault.ts';
import { faultProblem, formatFault } from '../../../src/faults/grammar.ts';
import { KINDS, sensorOf, suggestedValue, valueUnit } from '../../../src/faults/kinds.ts';
import TimeField from '../../charts/TimeField.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useEditing } from '../editing.ts';
import { channelsOf } from './fault-edits.ts';

const { fault, index } = defineProps<{ fault: Fault; index: number }>();
const { summary } = useOpenFlight();
const editing = useEditing();
const form = useTemplateRef('form');
onMounted(() => form.value?.scrollIntoView({ block: 'nearest' }));

/** Changes that do not make a fault yet, such as a start after the end. The next change may mend them. */
const pending = ref<Partial<Fault>>({});
const shown = computed((): Fault => ({ ...fault, ...pending.value }));
const problem = computed(() => faultProblem(shown.value));

const channels = computed(() =>
  [...new Set([...channelsOf(summary), fault.channel])].map((value) => ({ value, label: channelLabel(value) })),
);
const kinds = FAULT_KINDS.map((value) => ({ value, label: KINDS[value].label }));

function change(changes: Partial<Fault>): void {
  pending.value = { ...pending.value, ...changes };
  if (problem.value) return;
  editing.setFault(index, shown.value);
  pending.value = {};
}

function setChannel(channel: Channel): void {
  const sameUnit = sensorOf(channel) === sensorOf(fault.channel);
  change(sameUnit ? { channel } : { channel, value: suggestedValue(channel, shown.value.kind) });
}

const setKind = (kind: FaultKind): void => change({ kind, value: suggestedValue(shown.value.channel, kind) });
</script>

<template>
  <div id="fault-form" ref="form" class="form" role="group" aria-label="Fault">
    <SelectField label="Channel" :model-value="shown.channel" :options="channels" @update:model-value="setChannel" />
    <SelectField label="Kind" :model-value="shown.kind" :options="kinds" @update:model-value="setKind" />
    <p class="wide muted small">{{ KINDS[shown.kind].meaning }}</p>
    <NumberField
      v-if="KINDS[shown.kind].value"
      class="wide"
      :label="capitalised(KINDS[shown.kind].value?.meaning ?? '')"
      :unit="valueUnit(shown.channel, shown.kind, summary.magUnit)"
      :model-value="shown.value ?? null"
      @update:model-value="change({ value: $event ?? undefined })"
    />
    <TimeField
      label="From"
      placeholder="the start"
      :model-value="shown.startS ?? null"
      @update:model-value="change({ startS: $event ?? undefined })"
    />
    <TimeField
      label="Until"
      placeholder="the end"
      :model-value="shown.endS ?? null"
      @update:model-value="change({ endS: $event ?? undefined })"
    />
    <NoticeBox v-if="problem" class="wide small" tone="bad">{{ problem }}</NoticeBox>
    <code v-else class="wide muted" title="As the command line takes it">--fault {{ formatFault(fault) }}</code>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px var(--space-2);
  padding: var(--space-1) var(--space-2) var(--space-2);
  scroll-margin: 36px 0 var(--space-2);
}

.wide {
  grid-column: 1 / -1;
}

code {
  font-size: 11px;
  overflow-wrap: anywhere;
}
</style>
