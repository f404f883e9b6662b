<script setup lang="ts">
import { computed, ref } from 'vue';
import { countOf } from '../../../src/base/words.ts';
import type { ObservabilityWindow } from '../../../src/observability/result.ts';
import type { ChartCurve, Shade } from '../../charts/curve.ts';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import TimeChart from '../../charts/TimeChart.vue';
import NumberField from '../../components/NumberField.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TermHint from '../../components/TermHint.vue';
import { useScenario } from '../../stores/scenario.ts';
import { useReplay } from '../replay-state.ts';
import { eigenvalueText, weaknessLabel, windowCurve } from './eigenvalues.ts';

const GRAMIANS = [
  { value: 'rotation', label: 'Rotation', hint: 'The three eigenvalues that the verdict comes from' },
  { value: 'state', label: 'State', hint: 'All nine eigenvalues of the paper’s Gramian' },
] as const;
const FLOORS = { rotation: 1e-4, state: 1e-6 };

const scenario = useScenario();
const { observability, windowAtCursor, job } = useReplay();
const gramian = ref<'rotation' | 'state'>('rotation');

const zerosIn = (window: ObservabilityWindow): number => (gramian.value === 'state' ? window.structuralZeros : 0);

const curves = computed((): ChartCurve[] => {
  if (!observability.value?.windows.length) return [];
  const { windows, stepS } = observability.value;
  const eigenvalues = windows[0][gramian.value].map((_, rank): ChartCurve => {
    const source = windowCurve(windows, stepS, (window) =>
      rank < zerosIn(window) ? NaN : window[gramian.value][rank],
    );
    const leads = gramian.value === 'rotation' && rank === 0;
    return { label: `λ${rank + 1}`, colour: 'observability', style: leads ? 'line' : 'thin', source };
  });
  const zeros = windowCurve(windows, stepS, (window) => (zerosIn(window) ? 0 : NaN));
  return [...eigenvalues, { label: 'Structural zeros', colour: 'muted', style: 'dashed', source: zeros }];
});

const shades = computed(() =>
  observability.value?.weakSpans.map((span): Shade => ({
    ...span,
    colour: span.grade,
    label: weaknessLabel(span),
  })),
);
const values = computed(() => windowAtCursor.value?.[gramian.value].slice(zerosIn(windowAtCursor.value)) ?? []);
</script>

<template>
  <TimeChart
    title="Gramian eigenvalues"
    unit=""
    :curves
    :shades
    :log-floor="FLOORS[gramian]"
    :min-height="gramian === 'state' ? 110 : 48"
    :empty-text="
      observability ? 'No window fits in this flight.' : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'
    "
  >
    <template #title>
      <TermHint :term="gramian === 'state' ? 'stateGramian' : 'gramian'">Gramian</TermHint> eigenvalues
    </template>
    <template #controls>
      <SegmentedControl v-model="gramian" label="Gramian" :options="GRAMIANS" small />
      <NumberField
        class="window small"
        label="Window"
        unit="s"
        inline
        :min="0.1"
        :max="3600"
        :model-value="scenario.draft.windowS"
        @update:model-value="scenario.edit({ windowS: $event ?? undefined })"
      />
    </template>
    <template #legend>
      <div class="values grow small numeric" :class="gramian" data-testid="eigenvalues">
        <span v-if="windowAtCursor && zerosIn(windowAtCursor)">
          <CurveSwatch colour="muted" kind="dashed" />
          <TermHint class="muted" term="structuralZero">{{
            countOf(zerosIn(windowAtCursor), 'structural zero')
          }}</TermHint>
        </span>
        <span v-for="(value, rank) in values" :key="rank">
          <template v-if="gramian === 'rotation'">
            <CurveSwatch colour="observability" :kind="rank ? 'thin' : 'line'" />
            <span class="muted">{{ ['Least', 'Middle', 'Most'][rank] }}</span>
          </template>
          <span class="value">{{ eigenvalueText(value) }}</span>
        </span>
      </div>
    </template>
  </TimeChart>
</template>

<style scoped>
.window {
  --control-height: 20px;
  --field-width: 52px;
  flex: none;
}

.values {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 0 var(--space-2);
}

.state {
  flex-basis: 100%;
  height: 20px;
}

.values > span {
  display: flex;
  align-items: center;
  gap: 5px;
  white-space: nowrap;
}

.value {
  min-width: 34px;
  font-weight: 500;
}
</style>
