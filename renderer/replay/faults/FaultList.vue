<script setup lang="ts">
import { ChevronDown, ChevronRight, X } from '@lucide/vue';
import { channelLabel } from '../../../src/faults/fault.ts';
import AppButton from '../../components/AppButton.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useShell } from '../../stores/shell.ts';
import { useEditing } from '../editing.ts';
import { effectLabel } from './fault-edits.ts';
import { whenText } from './fault-words.ts';
import FaultForm from './FaultForm.vue';

const { magUnit } = useOpenFlight().summary;
const [scenario, editing, shell] = [useScenario(), useEditing(), useShell()];
</script>

<template>
  <ul v-if="scenario.draft.faults.length" aria-label="Faults">
    <li v-for="(fault, index) in scenario.draft.faults" :key="index">
      <div class="head">
        <button
          type="button"
          class="summary grow"
          :aria-expanded="editing.openFault === index"
          @click="editing.openFault = editing.openFault === index ? null : index"
        >
          <component :is="editing.openFault === index ? ChevronDown : ChevronRight" :size="13" aria-hidden="true" />
          <strong>{{ channelLabel(fault.channel) }}</strong>
          <span class="truncate">
            {{ effectLabel(fault, magUnit) }} <span class="muted">{{ whenText(fault) }}</span>
          </span>
        </button>
        <AppButton
          variant="quiet"
          small
          :icon="X"
          :label="`Remove the fault on ${channelLabel(fault.channel)}`"
          @click="editing.removeFault(index)"
        />
      </div>
      <FaultForm v-if="editing.openFault === index" :fault :index />
    </li>
  </ul>
  <p v-else class="muted small">
    None is injected: switch off an axis, or drag along a lane. For faults that the flight really had, see
    <button type="button" class="link" @click="shell.view = 'findings'">Findings</button>.
  </p>
</template>

<style scoped>
ul {
  border: var(--line);
  border-radius: var(--radius);
}

li + li {
  border-top: var(--line);
}

.head,
.summary {
  display: flex;
  align-items: center;
  height: 28px;
  padding-right: 2px;
}

.summary {
  gap: 5px;
  padding-left: 5px;
  border-radius: var(--radius);
  white-space: nowrap;
}

.summary svg {
  color: var(--muted);
}
</style>
