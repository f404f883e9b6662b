<script setup lang="ts">
import { Redo2, Save, Undo2 } from '@lucide/vue';
import { ESTIMATOR_NAMES } from '../../../src/estimation/estimator.ts';
import AppButton from '../../components/AppButton.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TermHint from '../../components/TermHint.vue';
import { useScenario } from '../../stores/scenario.ts';
import { useEditing } from '../editing.ts';
import AxisGrid from '../faults/AxisGrid.vue';
import FaultList from '../faults/FaultList.vue';
import SpanSelect from '../summary/SpanSelect.vue';
import { ESTIMATOR_MEANINGS } from './estimator-words.ts';

const ESTIMATORS = ESTIMATOR_NAMES.map((value) => ({ value, label: value, hint: ESTIMATOR_MEANINGS[value] }));
const [scenario, editing] = [useScenario(), useEditing()];
</script>

<template>
  <section>
    <div class="head">
      <h3 class="grow truncate" :title="scenario.draft.name">
        <template v-if="scenario.draft.name">{{ scenario.draft.name }}</template>
        <TermHint v-else class="muted" term="scenario">Unnamed scenario</TermHint>
      </h3>
      <AppButton
        variant="quiet"
        small
        :icon="Undo2"
        label="Undo"
        :disabled="!scenario.canUndo"
        @click="scenario.undo()"
      />
      <AppButton
        variant="quiet"
        small
        :icon="Redo2"
        label="Redo"
        :disabled="!scenario.canRedo"
        @click="scenario.redo()"
      />
      <AppButton variant="quiet" small :icon="Save" label="Save the scenario" @click="editing.naming = true" />
    </div>
    <SegmentedControl
      label="Estimator"
      :options="ESTIMATORS"
      :model-value="scenario.draft.estimator"
      @update:model-value="scenario.chooseEstimator($event)"
    />
    <AxisGrid />
  </section>
  <section>
    <h3 class="eyebrow">Injected faults</h3>
    <FaultList />
  </section>
  <SpanSelect />
</template>

<style scoped>
.head {
  display: flex;
  align-items: center;
  margin: -4px -4px 0 0;
}
</style>
