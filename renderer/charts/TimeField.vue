<script setup lang="ts">
/** A moment of the flight, shown and typed on the clock that is chosen. The value is always in seconds since boot. */
import { computed } from 'vue';
import type { Notation } from '../components/notation.ts';
import NumberField from '../components/NumberField.vue';
import { useTimeline } from '../stores/timeline.ts';
import { exactTimeText, parseTimeOfDay } from './time-scale.ts';

const { label, withinLog } = defineProps<{ label: string; withinLog?: boolean }>();
const timeS = defineModel<number | null>({ required: true });
const timeline = useTimeline();

const timeOfDay = computed((): Notation | undefined => {
  const { utcOriginMs, bounds } = timeline;
  if (utcOriginMs === null) return undefined;
  const middleS = (bounds.startS + bounds.endS) / 2;
  return {
    format: (value) => exactTimeText(value, utcOriginMs),
    parse: (text) => parseTimeOfDay(text, utcOriginMs, middleS),
    advice: `Type a time of day, as ${timeline.format(middleS, 0)}.`,
  };
});

/** In whole seconds of the clock that is shown, so that a refusal names a time that is accepted. */
const limits = computed(() => {
  const { utcOriginMs, bounds } = timeline;
  const phaseS = (Math.round(utcOriginMs ?? 0) % 1000) / 1000;
  const onClock = (wholeS: number): number => Number((wholeS - phaseS).toFixed(3));
  return { min: onClock(Math.floor(bounds.startS + phaseS)), max: onClock(Math.floor(bounds.endS + phaseS)) };
});

/** A time of day needs the room, and shows what it is. */
const unit = computed(() => (!timeOfDay.value ? 's' : timeS.value === null ? 'UTC' : ''));
</script>

<template>
  <NumberField v-model="timeS" v-bind="withinLog ? limits : {}" :label :unit :notation="timeOfDay" />
</template>
