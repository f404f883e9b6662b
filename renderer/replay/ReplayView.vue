<script setup lang="ts">
import TimeChart from '../charts/TimeChart.vue';
import TimeRuler from '../charts/TimeRuler.vue';
import { useOpenFlight } from '../stores/flight.ts';

const { id: flightId } = useOpenFlight();
</script>

<template>
  <div>
    <TimeRuler />
    <TimeChart
      v-for="angle in ['roll', 'pitch', 'yaw'] as const"
      :key="angle"
      :title="angle"
      unit="°"
      :curves="[{ label: 'Reference', colour: 'reference', source: { kind: 'reference', flightId, angle } }]"
    />
  </div>
</template>
