<script setup lang="ts">
import { Activity, ArrowDown, ArrowUp, AudioLines, FileDown, LayoutList, X } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { chartOf } from '../../src/analysis/plots/panel-chart.ts';
import { useCatalogue } from '../charts/catalogue.ts';
import TimeChart from '../charts/TimeChart.vue';
import TimeControls from '../charts/TimeControls.vue';
import TimeRuler from '../charts/TimeRuler.vue';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import SelectField from '../components/SelectField.vue';
import { useQuery } from '../composables/query.ts';
import { useOtherFlight } from '../log/other-flight.ts';
import { useOpenFlight } from '../stores/flight.ts';
import CsvDialog from './CsvDialog.vue';
import { curvesOf } from './curves.ts';
import FieldBrowser from './FieldBrowser.vue';
import LayoutsDialog from './LayoutsDialog.vue';
import OverlayBar from './OverlayBar.vue';
import { usePanels } from './panels.ts';
import PresetBar from './PresetBar.vue';
import SpectrumPane from './SpectrumPane.vue';

const flight = useOpenFlight();
const panels = usePanels(flight);
const dialog = ref<'layouts' | 'csv' | null>(null);

const { otherId, choices } = useOtherFlight('None');
const details = useQuery('getFlight', () => (otherId.value === null ? null : { flightId: otherId.value }));
const other = computed(() => (details.data?.id === otherId.value ? details.data : null));
const otherCatalogue = useCatalogue(() => other.value);
const offsetS = ref(0);
watch(other, (now) => (offsetS.value = Number((flight.summary.startS - (now?.summary.startS ?? 0)).toFixed(3))));

const overlay = computed(
  () =>
    other.value &&
    otherCatalogue.value && { flightId: other.value.id, catalogue: otherCatalogue.value, offsetS: offsetS.value },
);

const charts = computed(() =>
  (panels.all ?? []).map((panel) => {
    const { title, unit, wraps } = chartOf(panel);
    return { panel, key: panel[0].key, title, unit, wraps, curves: curvesOf(panel, flight.id, overlay.value) };
  }),
);

const exportable = computed(() => panels.all?.flat() ?? []);

/** A field of the panel whose spectrum is shown. */
const spectrumKey = ref<string | null>(null);
const spectrum = computed(() => charts.value.find(({ panel }) => panel.some(({ key }) => key === spectrumKey.value)));

const stack = useTemplateRef('stack');
async function reveal(index: number): Promise<void> {
  await nextTick();
  stack.value?.querySelectorAll('figure')[index]?.scrollIntoView({ block: 'nearest' });
}
watch(spectrumKey, () => spectrum.value && reveal(charts.value.indexOf(spectrum.value)));
watch(
  () => panels.all?.length,
  (count = 0, before = Infinity) => panels.presetName === null && count > before && reveal(before),
);
</script>

<template>
  <div class="signals" :aria-busy="!panels.all">
    <FieldBrowser v-model:target="panels.target" :panels />
    <div class="plots grow">
      <div class="toolbar">
        <AppButton :icon="LayoutList" @click="dialog = 'layouts'">Layouts…</AppButton>
        <AppButton :icon="FileDown" :disabled="!exportable.length" @click="dialog = 'csv'">Export CSV…</AppButton>
        <SelectField
          v-model="otherId"
          class="other grow"
          label="Overlay"
          :options="choices"
          :disabled="choices.length < 2"
          inline
        />
        <TimeControls />
      </div>
      <PresetBar v-model="panels.presetName" :presets="panels.presets" />
      <OverlayBar
        v-if="other && overlay"
        v-model="offsetS"
        :other
        :shares-fields="charts.some(({ panel, curves }) => curves.length > panel.length)"
        @close="otherId = null"
      />
      <template v-if="charts.length">
        <div ref="stack" class="chart-column">
          <TimeRuler class="tracks" />
          <TimeChart v-for="({ key, panel, ...chart }, index) in charts" :key v-bind="chart" :min-height="72">
            <template #actions>
              <span class="actions">
                <AppButton
                  variant="quiet"
                  small
                  :icon="AudioLines"
                  label="Spectrum"
                  :pressed="spectrum?.key === key"
                  @click="spectrumKey = spectrum?.key === key ? null : key"
                />
                <AppButton
                  v-if="charts.length > 1"
                  variant="quiet"
                  small
                  :icon="index === 0 ? ArrowDown : ArrowUp"
                  :label="index === 0 ? 'Move down' : 'Move up'"
                  @click="panels.move(index, index === 0 ? 1 : -1)"
                />
                <AppButton
                  variant="quiet"
                  small
                  :icon="X"
                  label="Remove the panel"
                  @click="panels.replace(panels.all?.filter((one) => one !== panel) ?? [])"
                />
              </span>
            </template>
          </TimeChart>
        </div>
        <SpectrumPane
          v-if="spectrum"
          :title="spectrum.title"
          :unit="spectrum.unit"
          :curves="spectrum.curves"
          @close="spectrumKey = null"
        />
      </template>
      <EmptyState v-else-if="panels.all" :icon="Activity" title="Nothing is plotted">
        Choose a ready-made plot above, tick a field in the list, or open a saved layout.
      </EmptyState>
    </div>
    <LayoutsDialog v-if="dialog === 'layouts'" :panels @close="dialog = null" />
    <CsvDialog v-if="dialog === 'csv'" :entries="exportable" @close="dialog = null" />
  </div>
</template>

<style scoped>
.signals {
  display: flex;
}

.plots {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.toolbar {
  column-gap: var(--space-2);
}

.other {
  min-width: 150px;
  margin-left: var(--space-1);
}

.other :deep(select) {
  max-width: 220px;
}

.chart-column {
  padding-bottom: var(--space-2);
  scroll-padding-top: 88px;
}

.actions {
  display: flex;
  margin-right: -6px;
}
</style>
