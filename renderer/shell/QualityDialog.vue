<script setup lang="ts">
import { bytesText } from '../../src/base/words.ts';
import AppDialog from '../components/AppDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { GRADE_TONES, rateText, SENSOR_LABELS } from './fitness.ts';

const { summary, warnings, sizeBytes, sha256 } = useOpenFlight();
</script>

<template>
  <AppDialog title="Input quality" :width="860">
    <div class="stack" tabindex="0" role="group" aria-label="Sensors and warnings">
      <NoticeBox v-if="summary.obstacle" tone="bad">{{ summary.obstacle }}</NoticeBox>
      <NoticeBox v-for="warning in warnings" :key="warning" tone="caution">{{ warning }}</NoticeBox>
      <table class="table">
        <thead>
          <tr>
            <th scope="col">Sensor</th>
            <th scope="col">Grade</th>
            <th scope="col" class="numeric">Rate</th>
            <th scope="col" class="numeric">Gaps</th>
            <th scope="col" class="numeric">Clipped</th>
            <th scope="col">What it means</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="fitness in summary.fitness" :key="fitness.sensor">
            <th scope="row">{{ SENSOR_LABELS[fitness.sensor] }}</th>
            <td>
              <span class="badge" :class="`tone-${GRADE_TONES[fitness.grade]}`">{{ fitness.grade }}</span>
            </td>
            <td class="numeric">{{ rateText(fitness.rateHz) }}</td>
            <td class="numeric">{{ fitness.samples ? fitness.gapCount : '' }}</td>
            <td class="numeric">{{ fitness.samples ? fitness.clippedSamples : '' }}</td>
            <td>
              {{ fitness.meaning }}
              <p v-if="fitness.advice" class="muted">{{ fitness.advice }}</p>
            </td>
          </tr>
        </tbody>
      </table>
      <dl class="muted small">
        <template v-if="summary.field">
          <dt>Earth’s field</dt>
          <dd>{{ summary.field.description }}</dd>
        </template>
        <dt>Size</dt>
        <dd>{{ bytesText(sizeBytes) }}</dd>
        <dt>SHA-256</dt>
        <dd>{{ sha256 }}</dd>
      </dl>
    </div>
  </AppDialog>
</template>

<style scoped>
.stack {
  outline: 0;
}

tr {
  vertical-align: baseline;
}

.numeric {
  white-space: nowrap;
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 2px var(--space-4);
  padding: var(--space-2) var(--space-2) 0;
}
</style>
