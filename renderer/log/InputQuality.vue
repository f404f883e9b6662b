<script setup lang="ts">
/** What is wrong with the log, and how well each sensor was recorded. */
import type { SensorFitness } from '../../src/flight/summary.ts';
import NoticeBox from '../components/NoticeBox.vue';
import { GRADE_TONES, rateText, SENSOR_LABELS } from '../shell/fitness.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useTimeline } from '../stores/timeline.ts';

const { summary, warnings } = useOpenFlight();
const timeline = useTimeline();

/** Advice that several sensors share is given once. */
const advice = [...new Set(summary.fitness.flatMap((fitness) => fitness.advice ?? []))].map((text) => {
  const sensors = summary.fitness.filter((one) => one.advice === text).map(({ sensor }) => SENSOR_LABELS[sensor]);
  return `${sensors.join(', ')}: ${text}`;
});
const canClip = ({ sensor, samples }: SensorFitness): boolean =>
  samples > 0 && (sensor === 'gyro' || sensor === 'accel');
</script>

<template>
  <div class="stack">
    <NoticeBox v-if="summary.obstacle" tone="bad">{{ summary.obstacle }}</NoticeBox>
    <NoticeBox v-for="warning in warnings" :key="warning" tone="caution">{{ timeline.onClock(warning) }}</NoticeBox>
    <table class="table" aria-label="Sensors">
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
          <td class="numeric">{{ canClip(fitness) ? fitness.clippedSamples : '' }}</td>
          <td :class="{ muted: fitness.grade === 'absent' }">
            {{ fitness.meaning }}
            <slot name="gaps" :fitness />
          </td>
        </tr>
      </tbody>
    </table>
    <NoticeBox v-if="advice.length && !summary.obstacle">
      <strong>For the next flight</strong>
      <p v-for="text in advice" :key="text">{{ text }}</p>
    </NoticeBox>
  </div>
</template>

<style scoped>
tr {
  vertical-align: baseline;
}

.table thead th {
  position: static;
}

.numeric {
  white-space: nowrap;
}
</style>
