<script setup lang="ts">
/** Accelerometer axes down and magnetometer axes across. Cells fill in as their rows come. */
import { computed, ref, type CSSProperties } from 'vue';
import { combinationAt, HEAT_REACH, heatShare, LOSSES } from '../../src/analysis/sweep/grid.ts';
import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import { errorColour } from '../../src/base/palette.ts';
import { degreesText } from '../../src/base/words.ts';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useScenario } from '../stores/scenario.ts';
import { lossText, outcomeText } from './columns.ts';
import { inkOn } from './ink.ts';
import { moveAmongButtons } from './roving.ts';

const MEASURES = [
  { value: 'totalPeakDeg', label: 'Total' },
  { value: 'tiltPeakDeg', label: 'Tilt' },
  { value: 'headingPeakDeg', label: 'Heading' },
] as const;

const { rows, limitDeg } = defineProps<{ rows: readonly SweepRow[]; limitDeg: number; marked: SweepRow | null }>();
defineEmits<{ point: [row: SweepRow | null] }>();

const [{ summary }, preferences, scenario] = [useOpenFlight(), usePreferences(), useScenario()];
const [accelSets, magSets] = (['accel', 'mag'] as const).map((sensor) =>
  summary.sources[sensor].length > 0 ? LOSSES : LOSSES.slice(0, 1),
);
const setName = (axes: string, sets: readonly string[]): string => (sets.length > 1 ? axes || 'none' : 'absent');

const measure = ref<(typeof MEASURES)[number]['value']>('totalPeakDeg');
const tabStop = ref(' ');

function cellAt(
  accel: string,
  mag: string,
): { key: string; row?: SweepRow; text: string; label: string; style?: CSSProperties } {
  const [key, row] = [`${accel} ${mag}`, combinationAt(rows, accel, mag)];
  if (!row) return { key, text: '', label: 'Not replayed yet' };
  const errorDeg = row.againstHealthy[measure.value];
  const background =
    row.outcome === 'closer'
      ? preferences.palette.raised
      : errorColour(heatShare(errorDeg, limitDeg), preferences.theme);
  const text = errorDeg < 0.995 ? `${errorDeg.toFixed(1)}°` : degreesText(errorDeg);
  return {
    key,
    row,
    text,
    label: `${lossText(row)} lost: ${text}, ${outcomeText(row)}`,
    style: { background, color: inkOn(background) },
  };
}
const lines = computed(() => accelSets.map((accel) => ({ accel, cells: magSets.map((mag) => cellAt(accel, mag)) })));
const ramp = computed(() => [0, 0.25, 0.5, 0.75, 1].map((share) => errorColour(share, preferences.theme)).join());
</script>

<template>
  <figure class="stack" aria-label="Heat map">
    <figcaption class="row">
      <h3 class="grow">Peak against as logged</h3>
      <SegmentedControl v-model="measure" label="Error shown" :options="MEASURES" small />
    </figcaption>
    <table :class="{ narrow: magSets.length === 1 }">
      <thead>
        <tr>
          <td colspan="2" rowspan="2" />
          <th :colspan="magSets.length">Mag axes lost</th>
        </tr>
        <tr>
          <th v-for="mag in magSets" :key="mag" scope="col">{{ setName(mag, magSets) }}</th>
        </tr>
      </thead>
      <tbody
        @keydown="moveAmongButtons($event, magSets.length)"
        @pointerleave="$emit('point', null)"
        @focusout="$emit('point', null)"
      >
        <tr v-for="({ accel, cells }, line) in lines" :key="accel">
          <th v-if="line === 0" class="upright" :rowspan="lines.length">
            <span>Accel{{ lines.length > 1 ? ' axes lost' : '' }}</span>
          </th>
          <th scope="row">{{ setName(accel, accelSets) }}</th>
          <td v-for="{ key, row, text, label, style } in cells" :key>
            <button
              type="button"
              class="numeric"
              :class="{
                survived: row?.timeToLimitS === null,
                closer: row?.outcome === 'closer',
                marked: row === marked,
              }"
              :style
              :tabindex="key === tabStop ? 0 : -1"
              :aria-label="label"
              :aria-disabled="!row"
              :title="label"
              @click="row && scenario.openInReplay(row.scenario)"
              @pointerenter="$emit('point', row ?? null)"
              @focus="((tabStop = key), $emit('point', row ?? null))"
            >
              {{ text }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <div class="key row small muted numeric">
      {{ Number((limitDeg / HEAT_REACH).toPrecision(3)) }}°
      <span class="ramp grow" :style="{ background: `linear-gradient(to right, ${ramp})` }" />
      {{ Number((limitDeg * HEAT_REACH).toPrecision(3)) }}°
      <span class="survived" />
      stays within {{ limitDeg }}°
    </div>
    <p v-if="rows.some(({ outcome }) => outcome === 'closer')" class="key small muted">
      <i>Grey</i> cases differ because they are closer to the reference.
    </p>
  </figure>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 2px;
  font-size: var(--font-small);
  table-layout: fixed;
}

.narrow {
  width: 136px;
}

thead td {
  width: 48px;
}

th,
td {
  padding: 0;
}

th {
  color: var(--muted);
  font-weight: 500;
}

.upright span {
  display: block;
  white-space: nowrap;
  writing-mode: vertical-rl;
  transform: rotate(180deg);
}

tbody th[scope='row'] {
  direction: rtl;
  padding-right: 3px;
  text-align: right;
}

button {
  position: relative;
  display: block;
  width: 100%;
  height: clamp(28px, 4.1vh, 48px);
  border-radius: 3px;
  background: var(--canvas);
  text-align: center;
}

button[aria-disabled='true'] {
  cursor: default;
}

button:is(.marked, :focus-visible) {
  z-index: 1;
  outline: 2px solid var(--text);
  outline-offset: 0;
}

/* A corner, so that surviving does not rest on colour. */
.survived::before {
  content: '';
  position: absolute;
  top: 2px;
  left: 2px;
  width: 6px;
  height: 6px;
  background: currentColor;
  opacity: 0.6;
  clip-path: polygon(0 0, 100% 0, 0 100%);
}

.closer {
  font-style: italic;
}

.key {
  padding-left: 52px;
}

.ramp {
  height: 8px;
  border-radius: 2px;
}

.key .survived {
  position: relative;
  width: 18px;
  height: 14px;
  margin-left: var(--space-3);
  border-radius: 3px;
  background: var(--raised);
  color: var(--text);
}
</style>
