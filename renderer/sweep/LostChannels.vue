<script setup lang="ts">
/** Each axis has its own place, so that the eye can run down the column. */
import { lostAxes } from '../../src/analysis/sweep/grid.ts';
import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import { lossText } from './columns.ts';

defineProps<{ row: SweepRow }>();
</script>

<template>
  <span v-if="row.group !== 'axes' || row.lost.length === 0">{{ lossText(row) }}</span>
  <template v-else>
    <span class="visually-hidden">{{ lossText(row) }}</span>
    <span
      v-for="sensor in ['accel', 'mag'] as const"
      :key="sensor"
      class="sensor"
      :class="{ whole: lostAxes(row, sensor) === '' }"
      aria-hidden="true"
    >
      <span class="name muted">{{ sensor }}</span>
      <span v-for="axis in 'XYZ'" :key="axis" class="axis">{{
        lostAxes(row, sensor).includes(axis) ? axis : '·'
      }}</span>
    </span>
  </template>
</template>

<style scoped>
.sensor {
  display: flex;
  margin-right: 6px;
}

.name {
  margin-right: 4px;
}

.axis {
  width: 11px;
  font-weight: 600;
  text-align: center;
}

.whole {
  visibility: hidden;
}
</style>
