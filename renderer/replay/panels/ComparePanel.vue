<script setup lang="ts">
import { FileDown, FileUp, PencilLine, Save, Trash2 } from '@lucide/vue';
import { describeFaults } from '../../../src/faults/words.ts';
import type { Scenario } from '../../../src/scenario/scenario.ts';
import { call } from '../../api/client.ts';
import { saveText } from '../../api/downloads.ts';
import { pickFiles } from '../../api/files.ts';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useShell } from '../../stores/shell.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useEditing } from '../editing.ts';
import { useReplay } from '../replay-state.ts';
import { ESTIMATOR_MEANINGS } from './estimator-words.ts';

/** A scenario is a few lines; anything much larger is some other file. */
const LARGEST_FILE_BYTES = 1_000_000;

const { magUnit } = useOpenFlight().summary;
const [scenario, shell, timeline, editing] = [useScenario(), useShell(), useTimeline(), useEditing()];
const { estimators, saved, chosen, choose } = useReplay().overlays;

async function remove({ name }: Scenario): Promise<void> {
  const question = { title: `Delete “${name}”?`, text: 'The saved scenario cannot be brought back.', action: 'Delete' };
  if (await shell.confirm(question)) await scenario.remove(name);
}

async function exportDraft(): Promise<void> {
  const stem =
    scenario.draft.name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'scenario';
  await saveText(`${stem.slice(0, 80)}.json`, `${JSON.stringify(scenario.draft, null, 2)}\n`);
}

async function importFile(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json' });
  if (file) scenario.edit(await call('parseScenario', { text: await file.slice(0, LARGEST_FILE_BYTES).text() }));
}
</script>

<template>
  <section>
    <h3 class="eyebrow">Overlay saved scenarios</h3>
    <ul v-if="saved.length" class="stack" aria-label="Saved scenarios">
      <li v-for="({ label }, index) in saved" :key="label" class="overlay">
        <CheckField
          class="grow"
          :label="scenario.saved[index].name"
          :hint="`${timeline.onClock(describeFaults(scenario.saved[index].faults, magUnit))}; ${scenario.saved[index].estimator}`"
          :model-value="chosen.has(label)"
          @update:model-value="choose(label, $event)"
        />
        <CurveSwatch v-if="chosen.has(label)" :colour="chosen.get(label)!" />
        <AppButton
          variant="quiet"
          small
          :icon="PencilLine"
          :label="`Open ${label}`"
          @click="scenario.edit(scenario.saved[index])"
        />
        <AppButton
          variant="quiet"
          small
          :icon="Trash2"
          :label="`Delete ${label}`"
          @click="remove(scenario.saved[index])"
        />
      </li>
    </ul>
    <p v-else class="muted small">None yet. Save this one, change it, and lay the two over each other.</p>
    <div class="files">
      <AppButton small :icon="Save" @click="editing.naming = true">Save…</AppButton>
      <AppButton small :icon="FileUp" title="Open a scenario file" @click="importFile">Import…</AppButton>
      <AppButton small :icon="FileDown" title="As a file that --scenario takes" @click="exportDraft">To file</AppButton>
    </div>
  </section>
  <section>
    <h3 class="eyebrow">Overlay estimators</h3>
    <div v-for="{ label, scenario: { estimator } } in estimators" :key="label" class="overlay">
      <CheckField
        class="grow"
        :label
        :hint="ESTIMATOR_MEANINGS[estimator]"
        :disabled="estimator === scenario.draft.estimator"
        :model-value="estimator === scenario.draft.estimator || chosen.has(label)"
        @update:model-value="choose(label, $event)"
      />
      <CurveSwatch v-if="chosen.has(label) && estimator !== scenario.draft.estimator" :colour="chosen.get(label)!" />
    </div>
  </section>
</template>

<style scoped>
.overlay {
  display: flex;
  align-items: flex-start;
}

.overlay > .swatch {
  margin: 9px var(--space-1);
}

.files {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: var(--space-1);
  margin-top: 2px;
}
</style>
