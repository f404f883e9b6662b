<script setup lang="ts">
/** The coarse attitude that the import kept, so that a long flight shows something while its signals are read. */
import TimeChart from '../charts/TimeChart.vue';
import { useFlight } from '../stores/flight.ts';

const flight = useFlight();
</script>

<template>
  <TimeChart
    v-for="(source, axis) in flight.overview.slice(0, 2)"
    :key="axis"
    :title="['Roll', 'Pitch'][axis]"
    unit="°"
    :curves="[{ label: 'Logged', colour: 'reference', source }]"
  />
</template>
