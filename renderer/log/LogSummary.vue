<script setup lang="ts">
import { bytesText, countOf, durationText, secondsText } from '../../src/base/words.ts';
import { FORMATS } from '../../src/formats/formats.ts';
import AppButton from '../components/AppButton.vue';
import { dateText } from '../library/flight-words.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useImports } from '../stores/imports.ts';
import FactList from './FactList.vue';
import InputQuality from './InputQuality.vue';
import TimeLink from './TimeLink.vue';

const GAPS_SHOWN = 6;

const { summary, metadata, topics, dropouts, ...file } = useOpenFlight();
const { vehicle, sources } = summary;
const rows = topics.reduce((sum, topic) => sum + topic.rows, 0);
const droppedS = dropouts.reduce((sum, { durationS }) => sum + durationS, 0);

const flightFacts = {
  Firmware: vehicle.firmware,
  Airframe: [vehicle.airframe, vehicle.simulated && 'simulated'].filter(Boolean).join(', '),
  Flown: file.flownUtcMs === null ? null : `${dateText(file.flownUtcMs)} UTC`,
  Length: `${durationText(file.durationS)}, from ${secondsText(summary.startS)} on the log’s clock`,
  Gyro: sources.gyro.at(0)?.label,
  Accelerometer: sources.accel.at(0)?.label,
  Magnetometer: sources.mag.at(0)?.label,
  Reference: sources.reference.at(0)?.label ?? 'None, so the error of a replay cannot be measured.',
  'Earth’s field': summary.field?.description,
};
const fileFacts = {
  Format: `${FORMATS[file.format].name}, ${bytesText(file.sizeBytes)}`,
  Contents: `${countOf(rows, 'row')} in ${countOf(topics.length, 'topic')}`,
  'Logger dropouts': dropouts.length > 0 ? `${dropouts.length}, ${Math.round(1000 * droppedS)} ms in all` : null,
  Imported: `${dateText(file.importedUtcMs)} UTC`,
  'SHA-256': file.sha256,
};
</script>

<template>
  <div class="summary" tabindex="0" role="group" aria-label="Summary">
    <section class="wide stack">
      <h2>Fitness for replay</h2>
      <InputQuality>
        <template #gaps="{ fitness: { gaps, gapCount } }">
          <p v-if="gaps.length" class="gaps small">
            <span class="muted">No samples</span>
            <TimeLink v-for="gap in gaps.slice(0, GAPS_SHOWN)" :key="gap.startS" v-bind="gap" />
            <span v-if="gapCount > GAPS_SHOWN" class="muted">and {{ gapCount - GAPS_SHOWN }} more</span>
          </p>
        </template>
      </InputQuality>
    </section>
    <FactList title="The flight" :facts="flightFacts" />
    <FactList title="The file" :facts="fileFacts">
      <div v-if="file.format === 'csv' && metadata.mapping">
        <AppButton @click="useImports().mapAgain(file.id)">Change columns and units…</AppButton>
      </div>
    </FactList>
    <FactList v-if="Object.keys(metadata).length" class="wide" title="Metadata, as logged" :facts="metadata" verbatim />
  </div>
</template>

<style scoped>
.summary {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 720px) minmax(0, 520px);
  align-content: start;
  gap: var(--space-5) 40px;
  padding: var(--space-4) var(--space-4) var(--space-5);
  overflow: hidden auto;
}

.wide {
  grid-column: 1 / -1;
}

.gaps {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-3);
}
</style>
