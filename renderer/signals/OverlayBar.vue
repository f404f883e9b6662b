<script setup lang="ts">
/** Sets where the overlaid flight lies on this one's clock. */
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FlightSummary } from '../../src/flight/summary.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import AppButton from '../components/AppButton.vue';
import NumberField from '../components/NumberField.vue';
import { useOpenFlight } from '../stores/flight.ts';

const ANCHORS: readonly { label: string; timeS: (flight: FlightSummary) => number }[] = [
  { label: 'Start', timeS: ({ startS }) => startS },
  { label: 'Arming', timeS: ({ armed }) => armed.at(0)?.startS ?? NaN },
  { label: 'End', timeS: ({ endS }) => endS },
  { label: 'UTC', timeS: ({ bootUtcMs }) => -(bootUtcMs ?? NaN) / 1000 },
];

const { other } = defineProps<{ other: FlightDetails; sharesFields: boolean }>();
const offsetS = defineModel<number>({ required: true });
defineEmits<{ close: [] }>();
const { summary } = useOpenFlight();

/** An anchor that leaves the two flights apart, as UTC does for two days, is no use. */
const alignments = computed(() =>
  ANCHORS.map(({ label, timeS }) => {
    const byS = Number((timeS(summary) - timeS(other.summary)).toFixed(3));
    return {
      label,
      byS,
      overlaps: other.summary.startS + byS < summary.endS && other.summary.endS + byS > summary.startS,
    };
  }),
);
</script>

<template>
  <div class="toolbar" role="group" aria-label="Overlay">
    <NumberField
      :model-value="offsetS"
      label="Time offset"
      unit="s"
      inline
      @update:model-value="offsetS = $event ?? 0"
    />
    <span class="anchors">
      <span class="field-label">Align on</span>
      <AppButton
        v-for="{ label, byS, overlaps } in alignments"
        :key="label"
        variant="quiet"
        small
        :disabled="!overlaps"
        :pressed="byS === offsetS"
        @click="offsetS = byS"
      >
        {{ label }}
      </AppButton>
    </span>
    <span class="grow truncate muted small">{{
      sharesFields ? 'Its curves are marked ′.' : 'That flight has none of the plotted fields.'
    }}</span>
    <AppButton variant="quiet" small :icon="X" label="Remove the overlay" @click="$emit('close')" />
  </div>
</template>

<style scoped>
.toolbar {
  padding-block: var(--space-1);
  background: var(--canvas);
}

.toolbar :deep(.box) {
  width: 112px;
}

.anchors {
  display: flex;
  align-items: center;
  gap: 2px;
}

.anchors > span {
  margin-right: var(--space-1);
}
</style>
