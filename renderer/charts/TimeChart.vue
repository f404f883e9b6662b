<script setup lang="ts">
/** Curves against the shared time axis, with its cursor, selection and zoom. Labels must differ within a chart. */
import { computed, reactive, useTemplateRef } from 'vue';
import { joinedAtSeam, wrappedTickDeg } from '../../src/analysis/curves/seam.ts';
import { tickText } from '../../src/math/ticks.ts';
import { useSize } from '../composables/size.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useTimeline } from '../stores/timeline.ts';
import ChartLegend from './ChartLegend.vue';
import CursorLayer from './CursorLayer.vue';
import type { ChartCurve, Shade } from './curve.ts';
import { useDrawnCurves } from './drawn-curves.ts';
import { useECharts } from './echarts.ts';
import { plotListeners } from './gestures.ts';
import { lineOption } from './line-option.ts';
import PlotBackdrop from './PlotBackdrop.vue';
import ShadeLabels from './ShadeLabels.vue';
import { valueScale } from './value-scale.ts';

const {
  curves,
  unit,
  fromZero,
  wraps,
  logFloor,
  leastSpan,
  shades = [],
  minHeight = 120,
  emptyText = 'No samples in this range.',
} = defineProps<{
  title: string;
  unit: string;
  curves: readonly ChartCurve[];
  shades?: readonly Shade[];
  fromZero?: boolean;
  /** The values are angles from −180° to 180°. */
  wraps?: boolean;
  /** Makes the scale logarithmic, down to this value. */
  logFloor?: number;
  leastSpan?: number;
  /** Of the plot. In a flex column the chart grows to fill the room. */
  minHeight?: number;
  emptyText?: string;
}>();

const [timeline, preferences] = [useTimeline(), usePreferences()];
const canvas = useTemplateRef('canvas');
const { width, height } = useSize(canvas);
const { drawn, status } = useDrawnCurves(() => curves, width);

const hidden = reactive(new Set<string>());
const toggle = (label: string): unknown => hidden.delete(label) || hidden.add(label);
const shown = computed(() => {
  const visible = drawn.value.filter((curve) => !hidden.has(curve.label));
  return wraps ? joinedAtSeam(visible, timeline.range) : visible;
});

const scale = computed(() =>
  valueScale(shown.value, timeline.range, height.value, { fromZero, logFloor, leastSpan, unit }),
);
useECharts(canvas, () => lineOption(shown.value, timeline.range, scale.value, logFloor, preferences.palette));

function heightOf(value: number): string {
  const [at, min, max] = [value, scale.value.min, scale.value.max].map(logFloor ? Math.log10 : Number);
  return `${(100 * (at - min)) / (max - min)}%`;
}

const hasPoints = computed(() => drawn.value.some(({ points }) => points.values.some(Number.isFinite)));
const busy = computed(() => status.loading || width.value === 0);
const notice = computed(() => status.error ?? (hasPoints.value ? '' : busy.value ? 'Loading…' : emptyText));
</script>

<template>
  <figure class="chart" :aria-label="title" :aria-busy="busy">
    <figcaption>
      <span class="title">
        <slot name="title">{{ title }}</slot>
        <span v-if="unit" class="unit muted">{{ unit === '°' ? 'deg' : unit }}</span>
      </span>
      <slot name="controls" />
      <slot name="legend"><ChartLegend :curves="drawn" :hidden :unit @toggle="toggle" /></slot>
      <slot name="actions" />
    </figcaption>
    <div
      class="plot"
      :style="{ minHeight: `${minHeight}px` }"
      tabindex="0"
      role="img"
      :aria-label="`${title} against time. ${notice || 'The arrow keys move the cursor.'}`"
      v-on="plotListeners"
    >
      <PlotBackdrop :shades />
      <div v-for="tick in hasPoints ? scale.ticks : []" :key="tick" class="level" :style="{ bottom: heightOf(tick) }">
        <span class="numeric muted">{{ tickText(wraps ? wrappedTickDeg(tick) : tick) }}</span>
      </div>
      <div ref="canvas" class="canvas" />
      <ShadeLabels :shades />
      <p v-if="notice" class="notice muted">{{ notice }}</p>
      <CursorLayer />
    </div>
  </figure>
</template>

<style scoped>
.chart {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  padding: 0 var(--track-right) 3px var(--track-left);
}

figcaption {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 var(--space-3);
  min-height: 24px;
}

/* In a low window the room goes to the plots, so that all of a replay's are in sight. */
@media (max-height: 799px) {
  .chart {
    padding-bottom: 2px;
  }

  figcaption {
    min-height: 20px;
  }
}

.title {
  font-size: 12px;
  font-weight: 600;
  overflow-wrap: anywhere;
}

.unit {
  margin-left: 6px;
  font-weight: 400;
}

.plot {
  position: relative;
  flex: 1;
  box-shadow: 0 0 0 1px var(--grid);
  outline-offset: 0;
  cursor: crosshair;
  touch-action: pan-y;
  user-select: none;
}

.level {
  position: absolute;
  right: 0;
  left: 0;
  border-top: 1px solid var(--grid);
}

.level span {
  position: absolute;
  right: calc(100% + 6px);
  font-size: 10.5px;
  white-space: nowrap;
  transform: translateY(-55%);
  pointer-events: none;
}

.canvas,
.notice {
  position: absolute;
  inset: 0;
  overflow: hidden;
  pointer-events: none;
}

.notice {
  display: grid;
  place-items: center;
  padding: 0 var(--space-4);
  text-align: center;
}
</style>
