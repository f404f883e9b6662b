<script setup lang="ts">
/** A sentence of the service, with its times on the clock that is shown, and no line break between a number and its unit. */
import { computed } from 'vue';
import { QUANTITY } from '../../src/base/words.ts';
import { useTimeline } from '../stores/timeline.ts';

const { text } = defineProps<{ text: string }>();
const timeline = useTimeline();
const pieces = computed(() => timeline.onClock(text).split(QUANTITY));
</script>

<template>
  <span v-for="(piece, index) in pieces" :key="index" :class="{ quantity: index % 2 }">{{ piece }}</span>
</template>

<style scoped>
.quantity {
  white-space: nowrap;
}
</style>
