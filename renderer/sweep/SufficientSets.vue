<script setup lang="ts">
import { computed } from 'vue';
import type { Sweep } from '../../src/analysis/sweep/result.ts';
import { channelLabel } from '../../src/faults/fault.ts';
import AppButton from '../components/AppButton.vue';
import TermHint from '../components/TermHint.vue';
import { useScenario } from '../stores/scenario.ts';
import { leanestSurvivors } from '../../src/analysis/sweep/summary.ts';

const { sweep } = defineProps<{ sweep: Sweep }>();
defineEmits<{ point: [row: Sweep['rows'][number] | null] }>();

const scenario = useScenario();
const sets = computed(() =>
  leanestSurvivors(sweep.rows).map((row, i) => ({
    row,
    label: sweep.sufficientSets[i].map(channelLabel).join(' + ') || 'No axis at all',
  })),
);
</script>

<template>
  <section class="stack" aria-label="Smallest sets">
    <h3>
      <TermHint
        text="The fewest accelerometer and magnetometer axes with which this flight stays within four fifths of the limit, and within the limit with any axes added. Least harm first. The gyro and the other sensors are kept. Another flight, or a longer one, may need more."
      >
        Smallest sets that would have been enough
      </TermHint>
    </h3>
    <ul class="row" @pointerleave="$emit('point', null)">
      <li v-for="{ row, label } in sets" :key="label">
        <AppButton small @click="scenario.openInReplay(row.scenario)" @pointerenter="$emit('point', row)">
          {{ label }}
        </AppButton>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  flex-wrap: wrap;
  gap: 6px;
}
</style>
