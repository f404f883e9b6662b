<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { ESTIMATOR_NAMES } from '../../src/estimation/estimator.ts';
import type { Fault } from '../../src/faults/fault.ts';
import TimeField from '../charts/TimeField.vue';
import NumberField from '../components/NumberField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import SelectField from '../components/SelectField.vue';
import SpanSelect from '../replay/summary/SpanSelect.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import AxesSweep from './AxesSweep.vue';
import { failureChoices, type Failure } from './failures.ts';
import OnsetSweep from './OnsetSweep.vue';
import { useSweepOptions } from './options.ts';

const QUESTIONS = [
  { value: 'axes', label: 'Which axes', hint: 'Which failures would this flight have survived?' },
  { value: 'onset', label: 'When', hint: 'When would one failure have hurt most?' },
] as const;
const ESTIMATORS = ESTIMATOR_NAMES.map((value) => ({ value, label: value }));

const [{ summary }, scenario] = [useOpenFlight(), useScenario()];
const question = ref<(typeof QUESTIONS)[number]['value']>('axes');
const { startS, limitDeg } = storeToRefs(useSweepOptions());

const failures = computed(() => failureChoices(summary, scenario.draft.faults));
const chosen = ref<Failure>('scenario');
const failure = computed({
  get: () => {
    const offered = failures.value.map(({ value }) => value);
    return ([chosen.value, 'mag'] as const).find((value) => offered.includes(value)) ?? 'gyro.z';
  },
  set: (value: Failure) => (chosen.value = value),
});
const faults = computed((): readonly Fault[] =>
  failure.value === 'scenario' ? scenario.draft.faults : [{ channel: failure.value, kind: 'off' }],
);
</script>

<template>
  <div class="sweep">
    <div class="toolbar">
      <SegmentedControl v-model="question" label="Question" :options="QUESTIONS" />
      <TimeField
        v-if="question === 'axes'"
        v-model="startS"
        class="start"
        label="Lost at"
        placeholder="mid-flight"
        within-log
        inline
      />
      <SelectField v-else v-model="failure" class="failure" label="Failure" :options="failures" inline />
      <NumberField
        class="limit"
        :model-value="limitDeg"
        label="Limit"
        unit="°"
        :min="0.01"
        :max="180"
        inline
        @update:model-value="limitDeg = $event ?? limitDeg"
      />
      <SelectField
        :model-value="scenario.draft.estimator"
        label="Estimator"
        :options="ESTIMATORS"
        inline
        @update:model-value="scenario.chooseEstimator($event)"
      />
      <SpanSelect />
    </div>
    <KeepAlive>
      <AxesSweep v-if="question === 'axes'" :start-s :limit-deg />
      <OnsetSweep v-else :faults :limit-deg />
    </KeepAlive>
  </div>
</template>

<style scoped>
.sweep {
  display: flex;
  flex-direction: column;
  container: sweep / inline-size;
}

.start {
  --field-width: 116px;
}

.limit {
  --field-width: 64px;
}

.failure :deep(select) {
  max-width: 260px;
}
</style>
