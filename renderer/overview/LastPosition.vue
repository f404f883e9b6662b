<script setup lang="ts">
/** Where to look for the aircraft. */
import { Copy, Download } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import type { LastPosition } from '../../src/analysis/investigation/result.ts';
import { runJob } from '../api/client.ts';
import { saveDownload } from '../api/downloads.ts';
import AppButton from '../components/AppButton.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';

const FORMATS = ['kml', 'gpx'] as const;
/** Slower than this, a receiver's course is noise. */
const LEAST_SPEED_MS = 1;
/** A smaller height may be no more than the barometer's drift. */
const LEAST_HEIGHT_M = 4;

const { position } = defineProps<{ position: LastPosition }>();
const [{ id: flightId }, shell, timeline] = [useOpenFlight(), useShell(), useTimeline()];

/** As maps take it in their search. */
const coordinates = computed(() => `${position.latitudeDeg.toFixed(6)}, ${position.longitudeDeg.toFixed(6)}`);
const facts = computed(() => {
  const { time, heightM, groundSpeedMS, courseDeg } = position;
  const isMoving = groundSpeedMS !== null && groundSpeedMS >= LEAST_SPEED_MS;
  const course = courseDeg === null ? '' : ` towards ${Math.round(courseDeg) % 360}°`;
  return [
    `Last known position, at ${timeline.format(time, 1)}`,
    heightM !== null &&
      Math.abs(heightM) >= LEAST_HEIGHT_M &&
      `${Math.abs(heightM).toFixed(0)} m ${heightM > 0 ? 'above' : 'below'} take-off`,
    isMoving && `${groundSpeedMS.toFixed(0)} m/s${course}`,
  ].filter(Boolean);
});

const text = useTemplateRef('text');
/** Copying a selection needs no permission, and the desktop app grants none. */
function copy(): void {
  if (text.value) getSelection()?.selectAllChildren(text.value);
  shell.notify(
    document.execCommand('copy')
      ? `Copied ${coordinates.value}.`
      : 'The position is selected: copy it with the keyboard.',
  );
}

async function exportAs(format: (typeof FORMATS)[number]): Promise<void> {
  await runJob('exportTrack', { flightId, format }).then(saveDownload, shell.complain);
}
</script>

<template>
  <div class="position" role="group" aria-label="Last known position">
    <p class="muted small">{{ facts.join(', ').replace(/(?<=\d) /g, '\u00a0') }}</p>
    <div class="line">
      <strong ref="text" class="numeric">{{ coordinates }}</strong>
      <AppButton variant="quiet" small :icon="Copy" label="Copy the position" @click="copy" />
      <span class="exports">
        <AppButton
          v-for="format in FORMATS"
          :key="format"
          variant="quiet"
          small
          :icon="Download"
          :label="`Export the track as ${format.toUpperCase()}`"
          @click="exportAs(format)"
        >
          {{ format.toUpperCase() }}
        </AppButton>
      </span>
    </div>
  </div>
</template>

<style scoped>
.position {
  padding: 2px 2px var(--space-1) 10px;
}

.line,
.exports {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
}

strong {
  font-size: 12px;
}

.exports {
  margin-left: auto;
}

.exports > button {
  gap: 3px;
  padding-inline: 5px;
}
</style>
