<script setup lang="ts">
/** The path over the ground, north up, coloured by the total error. */
import { computed, useTemplateRef } from 'vue';
import { errorColour } from '../../../src/base/palette.ts';
import { indexAtOrAfter, lengthOf } from '../../../src/math/series.ts';
import { quantile } from '../../../src/math/statistics.ts';

import { useQuery } from '../../composables/query.ts';
import { useSize } from '../../composables/size.ts';
import { useOpenFlight } from '../../stores/flight.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';
import { layOutTrack, nearestPoint, pathsByShade } from './track-layout.ts';

const ERROR_SAMPLES = 3000;
const SCALE_TOPS_DEG = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120];
const SHADES = 16;
const UNMEASURED = -1;

const { id: flightId } = useOpenFlight();
const [timeline, preferences] = [useTimeline(), usePreferences()];
const { main, measure, curveOf } = useReplay();
const { width, height } = useSize(useTemplateRef('root'));

const track = useQuery('getTrack', () => ({ flightId }));
const errors = useQuery('getSamples', () => {
  if (!main.value || !measure.value) return null;
  return { curves: [curveOf(main.value, `total${measure.value}`)], ...timeline.bounds, count: ERROR_SAMPLES };
});

const layout = computed(() =>
  track.data && width.value > 0 ? layOutTrack(track.data, width.value, height.value) : null,
);
const topDeg = computed(() => {
  const typicalPeakDeg = quantile(errors.data?.[0] ?? [], 0.98);
  return SCALE_TOPS_DEG.find((top) => top >= (typicalPeakDeg || 0)) ?? 180;
});
const colourOf = (share: number): string => errorColour(share, preferences.theme);
const ramp = computed(() => `linear-gradient(90deg, ${[0, 0.25, 0.5, 0.75, 1].map(colourOf).join()})`);

function shadeAt(timeS: number): number {
  const sample = Math.round(((timeS - timeline.bounds.startS) / lengthOf(timeline.bounds)) * (ERROR_SAMPLES - 1));
  const errorDeg = errors.data?.[0][sample] ?? NaN;
  return Number.isNaN(errorDeg) ? UNMEASURED : Math.round(SHADES * Math.min(errorDeg / topDeg.value, 1));
}
const paths = computed(() => (track.data && layout.value ? pathsByShade(track.data, layout.value, shadeAt) : []));
const here = computed(() =>
  track.data ? Math.min(indexAtOrAfter(track.data.timeS, timeline.shownS), track.data.timeS.length - 1) : 0,
);

function pick({ offsetX, offsetY }: MouseEvent): void {
  if (track.data && layout.value) timeline.moveCursor(track.data.timeS[nearestPoint(layout.value, offsetX, offsetY)]);
}
</script>

<template>
  <section ref="root" aria-label="Ground track" :aria-busy="track.loading || errors.loading">
    <template v-if="layout">
      <svg role="img" aria-label="The path over the ground, north up. A click moves the cursor." @click="pick">
        <path
          v-for="[shade, path] in paths"
          :key="shade"
          :d="path"
          :stroke="shade === UNMEASURED ? 'var(--muted)' : colourOf(shade / SHADES)"
          :stroke-width="shade === UNMEASURED ? 1.25 : 3"
        />
        <circle :cx="layout.x[here]" :cy="layout.y[here]" r="4.5" />
      </svg>
      <p class="key north muted">↑ N</p>
      <p class="key scale muted">
        <span :style="{ width: `${layout.scaleBar.lengthPx}px` }" /> {{ layout.scaleBar.lengthM }} m
      </p>
      <p v-if="measure" class="key ramp muted">{{ measure }} 0 <span :style="{ background: ramp }" /> {{ topDeg }}°</p>
    </template>
    <p v-else class="nothing muted">
      {{
        track.error ??
        (track.loading
          ? 'Loading…'
          : 'This log has no position, so there is no track. The aircraft can still be shown.')
      }}
    </p>
  </section>
</template>

<style scoped>
svg {
  width: 100%;
  height: 100%;
  cursor: pointer;
}

path {
  fill: none;
  stroke-linecap: round;
}

circle {
  fill: var(--accent);
  stroke: var(--surface);
  stroke-width: 2;
}

.key {
  position: absolute;
  bottom: 5px;
  left: 10px;
  display: flex;
  align-items: center;
  gap: 5px;
  font-size: 11px;
  pointer-events: none;
}

.north {
  top: 8px;
  bottom: auto;
}

.scale span {
  height: 5px;
  border: 1px solid;
  border-top: 0;
}

.ramp {
  right: 10px;
  left: auto;
}

.ramp span {
  width: 56px;
  height: 6px;
  border-radius: 3px;
}

.nothing {
  display: grid;
  place-items: center;
  height: 100%;
  padding: var(--space-5);
  text-align: center;
}
</style>
