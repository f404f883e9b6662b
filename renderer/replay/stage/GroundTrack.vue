<script setup lang="ts">
/** The path over the ground, north up, coloured by the total error. */
import { computed } from 'vue';
import { errorColour } from '../../../src/base/palette.ts';
import { lengthOf } from '../../../src/math/series.ts';
import { quantile } from '../../../src/math/statistics.ts';

import { useQuery } from '../../composables/query.ts';
import TrackMap from '../../stage/TrackMap.vue';
import TrackPath, { type Stroke } from '../../stage/TrackPath.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';

const ERROR_SAMPLES = 3000;
const SCALE_TOPS_DEG = [1, 2, 3, 5, 10, 15, 20, 30, 45, 60, 90, 120];
const SHADES = 16;
const UNMEASURED = -1;

const { id: flightId } = useOpenFlight();
const [timeline, preferences] = [useTimeline(), usePreferences()];
const { main, measure, curveOf } = useReplay();

const track = useQuery('getTrack', () => ({ flightId }));
const errors = useQuery('getSamples', () => {
  if (!main.value || !measure.value) return null;
  return { curves: [curveOf(main.value, `total${measure.value}`)], ...timeline.bounds, count: ERROR_SAMPLES };
});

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

const strokeOf = (shade: number): Stroke =>
  shade === UNMEASURED ? { colour: 'var(--muted)', widthPx: 1.25 } : { colour: colourOf(shade / SHADES), widthPx: 3 };
</script>

<template>
  <section aria-label="Ground track" :aria-busy="track.loading || errors.loading">
    <TrackMap v-if="track.data" :track="track.data">
      <template #default="{ layout }">
        <TrackPath :track="track.data" :layout :shade-at :stroke-of />
      </template>
      <template v-if="measure" #key
        >{{ measure }} 0 <span class="ramp" :style="{ background: ramp }" /> {{ topDeg }}°</template
      >
    </TrackMap>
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
.ramp {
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
