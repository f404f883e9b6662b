<script setup lang="ts">
/** Which of the log's sensors the replay reads, and what it is compared with. */
import { Compass, Paperclip } from '@lucide/vue';
import { computed } from 'vue';
import { VECTOR_SENSORS } from '../../../src/faults/fault.ts';
import { REDUNDANT_SENSORS, type SourceChoice } from '../../../src/flight/flight.ts';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';
import { SENSOR_LABELS } from '../../shell/fitness.ts';
import { useFlight, useOpenFlight } from '../../stores/flight.ts';
import { useImports } from '../../stores/imports.ts';
import { useScenario } from '../../stores/scenario.ts';

const opened = useOpenFlight();
const [flight, scenario, imports] = [useFlight(), useScenario(), useImports()];

const choices = computed(() =>
  (['reference', ...REDUNDANT_SENSORS] as const).flatMap((role) => {
    const sources = (flight.details ?? opened).summary.sources[role] ?? [];
    const isAlwaysShown = role === 'reference' || VECTOR_SENSORS.some((sensor) => sensor === role);
    if (!isAlwaysShown && sources.length < 2 && !scenario.draft.sources[role]) return [];
    const options = sources.map(({ id, label }) => ({ value: id, label }));
    const chosen = scenario.draft.sources[role] ?? options[0]?.value ?? '';
    if (!options.some(({ value }) => value === chosen))
      options.push({ value: chosen, label: chosen ? `${chosen}, which this log lacks` : 'None in this log' });
    return { role, options, chosen, label: role === 'reference' ? 'Reference' : SENSOR_LABELS[role] };
  }),
);

function choose(role: keyof SourceChoice, id: string): void {
  // A correction belongs to its own compass.
  scenario.edit({ sources: { ...scenario.draft.sources, [role]: id }, ...(role === 'mag' && { compass: undefined }) });
}
</script>

<template>
  <section>
    <h3 class="eyebrow">Sources</h3>
    <template v-for="{ role, label, options, chosen } in choices" :key="role">
      <SelectField
        :label
        :options
        :disabled="options.length < 2"
        :model-value="chosen"
        @update:model-value="choose(role, $event)"
      />
      <AppButton
        v-if="role === 'reference'"
        small
        :icon="Paperclip"
        title="Such as motion capture. Its clock and frames are matched to the log."
        @click="imports.attachReference(opened.id)"
      >
        Attach an outside recording…
      </AppButton>
      <AppButton
        v-if="role === 'mag' && scenario.draft.compass"
        small
        :icon="Compass"
        title="This scenario corrects the compass. Without the correction it is replayed as logged."
        @click="scenario.edit({ compass: undefined })"
      >
        Remove the correction
      </AppButton>
    </template>
  </section>
</template>
