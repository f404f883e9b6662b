<script setup lang="ts">
import { computed } from 'vue';
import type { Phase } from '../../src/analysis/investigation/result.ts';
import BandTrack, { type Band } from '../charts/BandTrack.vue';

const BANDS: Readonly<Record<Phase['kind'], Pick<Band, 'name' | 'colour'>>> = {
  ground: { name: 'On the ground' },
  'take-off': { name: 'Take-off', colour: 'accent' },
  flight: { name: 'In flight', colour: 'accent' },
  wingborne: { name: 'On its wings', colour: 'accent' },
  landing: { name: 'Landing', colour: 'accent' },
  'out-of-control': { name: 'Out of control', colour: 'bad' },
  'after-impact': { name: 'After the impact' },
};

const { phases } = defineProps<{ phases: readonly Phase[] }>();
const bands = computed(() => phases.map(({ kind, start, end }) => ({ ...BANDS[kind], startS: start, endS: end })));
</script>

<template>
  <BandTrack label="Phase" description="Phases of the flight" :bands />
</template>
