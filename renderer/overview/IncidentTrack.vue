<script setup lang="ts">
/** The track with the incident and the last known position on it. */
import { computed } from 'vue';
import type { Incident } from '../../src/analysis/investigation/result.ts';
import type { Track } from '../../src/analysis/track.ts';
import TrackMap from '../stage/TrackMap.vue';
import TrackPath, { type Stroke } from '../stage/TrackPath.vue';
import { useAccounts } from '../stores/accounts.ts';
import LastPosition from './LastPosition.vue';

const STROKES: readonly Stroke[] = [
  { colour: 'var(--muted)', widthPx: 1.25 },
  { colour: 'var(--bad)', widthPx: 2.5 },
];
const CROSS = 'M-6-6 6 6M-6 6 6-6';
/** Further than this from a fix, the place of an incident is not known. */
const NEAREST_FIX_S = 3;

const { track, incident } = defineProps<{ track: Track; incident?: Incident }>();
const accounts = useAccounts();

const last = computed(() => accounts.account?.investigation.lastPosition);
const startS = computed(
  () => incident && track.timeS.find((timeS) => timeS >= incident.start && timeS < incident.start + NEAREST_FIX_S),
);
const shadeAt = (timeS: number): number => Number(!!incident && timeS >= incident.start && timeS <= incident.end);
</script>

<template>
  <section class="track" aria-label="Ground track">
    <div class="picture">
      <TrackMap :track>
        <template #default="{ layout, placeAt }">
          <TrackPath :track :layout :shade-at :stroke-of="(shade) => STROKES[shade]" />
          <circle v-if="startS !== undefined" class="incident" :transform="placeAt(startS)" r="8" />
          <path v-if="last" class="last" :transform="placeAt(last.time)" :d="CROSS" />
        </template>
        <template #key>
          <template v-if="startS !== undefined">
            <svg viewBox="-6 -6 12 12" aria-hidden="true"><circle class="incident" r="4.5" /></svg> Incident
          </template>
          <template v-if="last">
            <svg viewBox="-7 -7 14 14" aria-hidden="true"><path class="last" :d="CROSS" /></svg> Last
          </template>
        </template>
      </TrackMap>
    </div>
    <LastPosition v-if="last" :position="last" />
  </section>
</template>

<style scoped>
.track {
  flex: none;
  border-bottom: var(--line);
  background: var(--canvas);
}

.picture {
  position: relative;
  height: var(--picture-height);
}

svg {
  width: 11px;
  height: 11px;
}

.incident,
.last {
  fill: none;
  stroke: var(--text);
  stroke-width: 2;
}

.incident {
  stroke: var(--bad);
}
</style>
