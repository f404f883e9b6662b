<script setup lang="ts">
import { computed } from 'vue';
import { capitalised } from '../../../src/base/words.ts';
import { SCALAR_LABELS } from '../../../src/estimation/measurements/labels.ts';
import { OPTIONAL_SCALARS } from '../../../src/estimation/scalars.ts';
import { MOTIONS } from '../../../src/flight/flight.ts';
import { DEFAULT_SCENARIO } from '../../../src/scenario/scenario.ts';
import CheckField from '../../components/CheckField.vue';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import TermHint from '../../components/TermHint.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useReplay } from '../replay-state.ts';
import EarthFieldSetting from './EarthFieldSetting.vue';
import EstimatorSettings from './EstimatorSettings.vue';
import SourceSettings from './SourceSettings.vue';

const { vehicle, sources } = useOpenFlight().summary;
const scenario = useScenario();
const { summary } = useReplay();

const motions = [
  { value: null, label: `From the log: ${vehicle.motion}` },
  ...MOTIONS.map((value) => ({ value, label: capitalised(value) })),
];
const scalars = computed(() =>
  OPTIONAL_SCALARS.map((name) => {
    const used = summary.value?.scalars[name];
    const lacking = summary.value !== null && used === undefined;
    const on = scenario.draft.scalars[name] ?? used ?? false;
    return { name, on, lacking, ...SCALAR_LABELS[name] };
  }),
);
</script>

<template>
  <SourceSettings />
  <section>
    <h3 class="eyebrow">Further <TermHint term="scalar">scalars</TermHint></h3>
    <CheckField
      v-for="{ name, label, meaning, on, lacking } in scalars"
      :key="name"
      :label="capitalised(label)"
      :hint="lacking ? undefined : meaning"
      :title="lacking ? 'This log lacks the sensors for it' : undefined"
      :disabled="lacking && !on"
      :model-value="on"
      @update:model-value="scenario.edit({ scalars: { ...scenario.draft.scalars, [name]: $event } })"
    />
  </section>
  <section>
    <h3 class="eyebrow">Assumptions</h3>
    <SelectField
      label="How the body accelerates"
      :options="motions"
      :model-value="scenario.draft.motion"
      @update:model-value="scenario.edit({ motion: $event })"
    />
    <EarthFieldSetting v-if="sources.mag.length" />
    <NumberField
      label="Seed of the random faults"
      :model-value="scenario.draft.seed"
      :placeholder="String(DEFAULT_SCENARIO.seed)"
      :min="0"
      :max="2 ** 31"
      @update:model-value="scenario.edit({ seed: Math.round($event ?? DEFAULT_SCENARIO.seed) })"
    />
    <CheckField
      label="Start from the reference"
      hint="Otherwise the replay starts from the sensors alone, and is independent of the reference."
      :disabled="!summary?.reference && !scenario.draft.startFromReference"
      :model-value="scenario.draft.startFromReference"
      @update:model-value="scenario.edit({ startFromReference: $event })"
    />
  </section>
  <EstimatorSettings />
</template>
