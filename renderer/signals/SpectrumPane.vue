<script setup lang="ts">
/** The spectrum of a panel's curves over the selection, or else over the range in sight. */
import { X } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { call } from '../api/client.ts';
import type { ServedCurve } from '../charts/chart-curves.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { useECharts } from '../charts/echarts.ts';
import AppButton from '../components/AppButton.vue';
import TermHint from '../components/TermHint.vue';
import { useLatest } from '../composables/query.ts';
import { rateText } from '../shell/fitness.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useTimeline } from '../stores/timeline.ts';
import { vibrationPeakHz } from './peak.ts';
import { spectrumOption } from './spectrum-option.ts';

const { curves } = defineProps<{ title: string; unit: string; curves: readonly ServedCurve[] }>();
defineEmits<{ close: [] }>();
const [timeline, preferences] = [useTimeline(), usePreferences()];

const range = computed(() => timeline.selection ?? timeline.range);
const query = useLatest(
  () => ({ curves, ...range.value }),
  ({ curves: wanted, startS, endS }) =>
    Promise.all(
      wanted.map(async (curve) => {
        const { source, offsetS = 0, scale = 1 } = curve;
        const [spectrum] = await call('getSpectra', {
          curves: [source],
          startS: startS - offsetS,
          endS: endS - offsetS,
        });
        if (!spectrum) return [];
        const density = spectrum.density.map((value) => scale * value);
        return [{ ...curve, spectrum: { ...spectrum, density }, peakHz: vibrationPeakHz(spectrum) }];
      }),
    ),
);
const lines = computed(() => query.data?.flat().filter(({ spectrum }) => spectrum.density.some(Boolean)) ?? []);
const rateHz = computed(() => Math.max(...lines.value.map(({ spectrum }) => spectrum.sampleRateHz)));
const notice = computed(() => {
  if (query.error || lines.value.length > 0) return query.error;
  return query.loading
    ? 'Loading…'
    : 'Nothing varies here, or there are too few samples in a row. Select a longer range.';
});

useECharts(useTemplateRef('canvas'), () => spectrumOption(lines.value, preferences.palette));

const pointerShare = ref<number | null>(null);
function point({ offsetX, currentTarget }: PointerEvent): void {
  pointerShare.value = offsetX / (currentTarget as HTMLElement).clientWidth;
}
const hertzText = (frequencyHz: number): string => `${frequencyHz.toFixed(1)} Hz`;
</script>

<template>
  <figure class="spectrum" aria-label="Spectrum" :aria-busy="query.loading">
    <figcaption>
      <div class="row">
        <strong class="truncate">Spectrum of {{ title }}</strong>
        <TermHint
          class="muted"
          text="Amplitude spectral density: how strongly the signal shakes at each frequency, whatever the length of the range. Motors and propellers show as peaks."
        >
          {{ unit.includes('/') ? `(${unit})` : unit || 'units' }}/√Hz
        </TermHint>
        <span class="grow truncate muted numeric">
          {{ timeline.formatInterval(range, 1) }}{{ timeline.selection ? '' : ' · drag on a chart to narrow it' }}
        </span>
        <AppButton variant="quiet" small :icon="X" label="Close the spectrum" @click="$emit('close')" />
      </div>
      <ul class="peaks small">
        <li v-for="{ label, colour, style, peakHz } in lines" :key="label">
          <CurveSwatch :colour :kind="style" />
          <span class="muted">{{ label }}</span>
          <span class="numeric">{{ peakHz === null ? 'no clear peak' : `peak at ${hertzText(peakHz)}` }}</span>
        </li>
      </ul>
    </figcaption>
    <div class="plot" role="img" aria-label="Amplitude against frequency">
      <div ref="canvas" class="canvas" />
      <p v-if="notice" class="area notice muted">{{ notice }}</p>
      <div v-else class="area" @pointermove="point" @pointerleave="pointerShare = null">
        <span v-if="pointerShare !== null" class="pointer small numeric" :style="{ left: `${100 * pointerShare}%` }">
          <span :class="{ leftwards: pointerShare > 0.8 }">{{ hertzText((pointerShare * rateHz) / 2) }}</span>
        </span>
      </div>
    </div>
    <p v-if="!notice" class="limit muted small">
      Logged at {{ rateText(rateHz) }}: vibration above {{ rateText(rateHz / 2) }} is filtered out, or shows at a false,
      lower frequency.
    </p>
  </figure>
</template>

<style scoped>
.spectrum {
  display: flex;
  flex: 0 0 max(230px, 36%);
  flex-direction: column;
  padding: var(--space-1) 0 6px;
  border-top: var(--line);
  font-size: 12px;
}

figcaption,
.limit {
  padding: 0 var(--track-right) 0 var(--track-left);
}

.peaks {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-4);
  min-height: 17px;
}

.peaks li {
  display: flex;
  align-items: center;
  gap: 5px;
}

.plot {
  position: relative;
  flex: 1;
}

.canvas {
  position: absolute;
  inset: 0;
  overflow: hidden;
}

/* The chart's grid. */
.area {
  position: absolute;
  inset: 8px var(--track-right) 20px var(--track-left);
  cursor: crosshair;
}

.notice {
  display: grid;
  place-items: center;
  cursor: default;
}

.pointer {
  position: absolute;
  inset-block: 0;
  border-left: 1px solid var(--muted);
  pointer-events: none;
}

.pointer span {
  position: absolute;
  padding: 0 var(--space-1);
  background: var(--surface);
  white-space: nowrap;
}

.leftwards {
  right: 1px;
}
</style>
