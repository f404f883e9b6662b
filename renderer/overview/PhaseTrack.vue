<script setup lang="ts">
import { computed } from 'vue';
import type { Phase } from '../../src/analysis/investigation/result.ts';
import { PHASE_LOOKS } from '../../src/analysis/plots/phases.ts';
import BandTrack from '../charts/BandTrack.vue';

const { phases } = defineProps<{ phases: readonly Phase[] }>();
const bands = computed(() =>
  phases.map(({ kind, start, end }) => ({ ...PHASE_LOOKS[kind], startS: start, endS: end })),
);
</script>

<template>
  <BandTrack label="Phase" description="Phases of the flight" :bands />
</template>
