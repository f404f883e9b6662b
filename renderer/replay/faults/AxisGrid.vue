<script setup lang="ts">
/** Switches any axis off and on, and sets the paper's cases. */
import { computed, ref } from 'vue';
import { capitalised } from '../../../src/base/words.ts';
import {
  AXES,
  channelLabel,
  OTHER_SENSORS,
  VECTOR_SENSORS,
  type Channel,
  type Fault,
} from '../../../src/faults/fault.ts';
import { PRESETS } from '../../../src/faults/presets.ts';
import type { Interval } from '../../../src/math/series.ts';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useReplay } from '../replay-state.ts';
import AxisSwitch from './AxisSwitch.vue';
import { channelsOf, withInterval } from './fault-edits.ts';

const channels = channelsOf(useOpenFlight().summary);
const { summary, job } = useReplay();
const others = OTHER_SENSORS.filter((sensor) => channels.includes(sensor));
const [scenario, timeline] = [useScenario(), useTimeline()];

const when = ref<'middle' | 'cursor' | 'selection' | 'start'>('middle');
const whens = computed(
  () =>
    [
      { value: 'middle', label: 'from mid-flight' },
      { value: 'cursor', label: 'from the cursor' },
      { value: 'selection', label: 'over the selection', disabled: !timeline.selection },
      { value: 'start', label: 'throughout' },
    ] as const,
);

/** Only a replay tells when mid-flight is. */
const isWaiting = computed(() => when.value === 'middle' && !summary.value && job.running);

function fail(channel: Channel): void {
  const { bounds, range, cursorS, selection } = timeline;
  const fromCursor = { ...bounds, startS: cursorS };
  const over = (interval: Interval): Fault => withInterval({ channel, kind: 'off' }, interval, bounds, range);
  const fault: Fault = {
    middle: { ...over(bounds), startS: summary.value?.midFlightS },
    cursor: over(fromCursor),
    selection: over(selection ?? fromCursor),
    start: over(bounds),
  }[when.value];
  scenario.edit({ faults: [...scenario.draft.faults, fault] });
}

const isSet = (faults: readonly Fault[]): boolean => JSON.stringify(faults) === JSON.stringify(scenario.draft.faults);
const presets = [{ label: 'As logged', description: 'No fault is injected.', faults: [] }, ...Object.values(PRESETS)];
const chosenCase = computed(() => Object.values(PRESETS).find(({ faults }) => isSet(faults)));
</script>

<template>
  <div class="grid" role="group" aria-label="Sensor axes">
    <template v-for="sensor in VECTOR_SENSORS" :key="sensor">
      <span class="field-label">{{ capitalised(sensor) }}</span>
      <AxisSwitch
        v-for="axis in AXES"
        :key="axis"
        :channel="`${sensor}.${axis}`"
        :text="axis.toUpperCase()"
        :disabled="isWaiting || !channels.includes(sensor)"
        @fail="fail(`${sensor}.${axis}`)"
      />
    </template>
    <template v-if="others.length">
      <span class="field-label" :style="{ gridRow: `span ${Math.ceil(others.length / AXES.length)}` }">Other</span>
      <AxisSwitch
        v-for="sensor in others"
        :key="sensor"
        :channel="sensor"
        :text="channelLabel(sensor)"
        :disabled="isWaiting"
        @fail="fail(sensor)"
      />
    </template>
    <span class="first field-label" aria-hidden="true">Fail</span>
    <SelectField v-model="when" class="when" label="Switch axes off" hide-label :options="whens" />
    <span class="field-label">Preset</span>
    <AppButton
      v-for="{ label, description, faults } in presets"
      :key="label"
      small
      :title="description"
      :pressed="isSet(faults)"
      @click="scenario.edit({ faults })"
    >
      {{ label }}
    </AppButton>
    <p v-if="chosenCase" class="when meaning muted small">{{ chosenCase.description }}</p>
  </div>
</template>

<style scoped>
.grid {
  --control-height: 24px;
  display: grid;
  grid-template-columns: 42px repeat(3, 1fr);
  gap: var(--space-1);
}

.field-label {
  line-height: 24px;
}

.first {
  grid-column: 1;
}

.when {
  grid-column: span 3;
  font-size: 12px;
}

.meaning {
  grid-column: 2 / -1;
}
</style>
