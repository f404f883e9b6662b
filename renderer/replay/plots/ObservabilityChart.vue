<script setup lang="ts">
import { computed, ref } from 'vue';
import { countOf } from '../../../src/base/words.ts';
import { NO_BOUND_DEG, type Observability, type ObservabilityWindow } from '../../../src/observability/result.ts';
import { windowCurve } from '../../../src/observability/window-curve.ts';
import type { ChartCurve, Shade } from '../../charts/curve.ts';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import TimeChart from '../../charts/TimeChart.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import TermHint from '../../components/TermHint.vue';
import { useReplay } from '../replay-state.ts';
import { LEAST_PLOT_PX } from './chart-choice.ts';
import { eigenvalueText, weaknessLabel } from './eigenvalues.ts';

const GRAMIANS = [
  { value: 'model', label: 'Accuracy', hint: 'From the estimator’s own model. Grades and verdicts come from it' },
  { value: 'rotation', label: 'Rotation', hint: 'The three eigenvalues of the paper’s rotation Gramian' },
  { value: 'state', label: 'State', hint: 'All nine eigenvalues of the paper’s state Gramian' },
] as const;
const FLOORS = { model: 0.1, rotation: 1e-4, state: 1e-6 };
const TERMS = { model: 'accuracy', rotation: 'gramian', state: 'stateGramian' } as const;

const { observability, windowAtCursor, job } = useReplay();
const gramian = ref<(typeof GRAMIANS)[number]['value']>('model');

const zerosIn = (window: ObservabilityWindow): number => (gramian.value === 'state' ? window.structuralZeros : 0);

function accuracyCurves(of: Observability): ChartCurve[] {
  const [tilt, heading] = (['tiltDeg', 'headingDeg'] as const).map((part) =>
    windowCurve(of, ({ model }) => model[part]),
  );
  // A heading that is a few degrees off the axis that cannot be seen is not known either.
  const unknownFrom = 0.9 * NO_BOUND_DEG;
  return [
    { label: 'Tilt', colour: 'series3', source: tilt, unknownFrom },
    { label: 'Heading', colour: 'observability', source: heading, unknownFrom },
  ];
}

function eigenvalueCurves(of: Observability, name: 'rotation' | 'state'): ChartCurve[] {
  const eigenvalues = of.windows[0][name].map((_, rank): ChartCurve => {
    const source = windowCurve(of, (window) => (rank < zerosIn(window) ? NaN : window[name][rank]));
    const leads = name === 'rotation' && rank === 0;
    return { label: `λ${rank + 1}`, colour: 'observability', style: leads ? 'line' : 'thin', source };
  });
  const zeros = windowCurve(of, (window) => (zerosIn(window) ? 0 : NaN));
  return [...eigenvalues, { label: 'Structural zeros', colour: 'muted', style: 'dashed', source: zeros }];
}

const curves = computed((): ChartCurve[] => {
  const { value: of } = observability;
  if (!of?.windows.length) return [];
  return gramian.value === 'model' ? accuracyCurves(of) : eigenvalueCurves(of, gramian.value);
});

const shades = computed(() =>
  observability.value?.weakSpans.map((span): Shade => ({
    ...span,
    colour: span.grade,
    label: weaknessLabel(span),
  })),
);
const values = computed(() => {
  const { value: window } = windowAtCursor;
  return window && gramian.value !== 'model' ? window[gramian.value].slice(zerosIn(window)) : [];
});
</script>

<template>
  <TimeChart
    title="Observability"
    :unit="gramian === 'model' ? '°' : ''"
    :curves
    :shades
    :log-floor="FLOORS[gramian]"
    :min-height="gramian === 'state' ? 110 : LEAST_PLOT_PX"
    :empty-text="
      observability ? 'No window fits in this flight.' : job.running ? 'Replaying…' : 'Nothing has been replayed yet.'
    "
  >
    <template #title>
      <TermHint :term="TERMS[gramian]">Observability</TermHint>
    </template>
    <template #controls>
      <SegmentedControl v-model="gramian" label="Gramian" :options="GRAMIANS" small />
    </template>
    <template v-if="gramian !== 'model'" #legend>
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
