<script setup lang="ts">
/** What the sensors could see: at the cursor, and in each weak span. */
import { computed } from 'vue';
import { shownFigures, spanName } from '../../../src/analysis/replay/figures.ts';
import { lengthOf } from '../../../src/math/series.ts';
import { capitalised, percentText } from '../../../src/base/words.ts';
import type { WeakSpan } from '../../../src/observability/result.ts';
import NumberField from '../../components/NumberField.vue';
import TermHint from '../../components/TermHint.vue';
import { useScenario } from '../../stores/scenario.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { weaknessLabel } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';
import WindowAccount from './WindowAccount.vue';

const [scenario, timeline] = [useScenario(), useTimeline()];
const { observability, job } = useReplay();

const span = computed(() => job.result && shownFigures(job.result.summary).span);

/** The span under the cursor, else the longest. */
const explained = computed(() => {
  const spans = [...(observability.value?.weakSpans ?? [])].sort((a, b) => lengthOf(b) - lengthOf(a));
  return spans.find(({ startS, endS }) => startS <= timeline.cursorS && timeline.cursorS <= endS) ?? spans[0];
});

function show({ startS, endS }: WeakSpan): void {
  timeline.select(startS, endS);
  timeline.moveCursor((startS + endS) / 2);
}
</script>

<template>
  <p v-if="!observability || !span" class="muted">
    What the sensors could see is shown here once the flight has been replayed.
  </p>
  <template v-else>
    <section>
      <p>
        The attitude is <TermHint term="observable">observable</TermHint> in
        <strong>{{ percentText(observability.observableShare) }}</strong> of the {{ observability.windowS }}&nbsp;s
        windows of {{ spanName(span) }}.
      </p>
      <ul v-if="observability.weakSpans.length" class="spans stack" aria-label="Weak windows">
        <li v-for="weak in observability.weakSpans" :key="weak.startS" :style="{ borderColor: `var(--${weak.grade})` }">
          <button
            type="button"
            title="Explain it, and select it on the charts"
            :aria-expanded="weak === explained"
            @click="show(weak)"
          >
            <strong>{{ capitalised(weaknessLabel(weak)) }}</strong>
            <span class="muted small numeric">{{ timeline.formatInterval(weak, 0) }}</span>
          </button>
          <p v-if="weak === explained">{{ weak.explanation }}</p>
        </li>
      </ul>
    </section>
    <WindowAccount />
    <NumberField
      class="window"
      label="Window"
      unit="s"
      inline
      :min="0.1"
      :max="3600"
      :model-value="scenario.draft.windowS"
      @update:model-value="scenario.edit({ windowS: $event ?? undefined })"
    />
  </template>
</template>

<style scoped>
.window {
  --field-width: 64px;
}

.spans {
  gap: var(--space-1);
  max-height: 260px;
  overflow: auto;
}

li {
  padding-left: var(--space-2);
  border-left: 3px solid;
}

button {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: space-between;
  column-gap: var(--space-2);
  width: 100%;
}

button:hover strong {
  text-decoration: underline;
}
</style>
