<script setup lang="ts">
/** What the sensors could see: at the cursor, and in each weak span. */
import { computed } from 'vue';
import { lengthOf } from '../../../src/math/series.ts';
import { capitalised, percentText } from '../../../src/base/words.ts';
import type { WeakSpan } from '../../../src/observability/result.ts';
import TermHint from '../../components/TermHint.vue';
import { useOpenFlight } from '../../stores/flight.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { channelsOf } from '../faults/fault-edits.ts';
import { weaknessLabel } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';
import WindowAccount from './WindowAccount.vue';

const timeline = useTimeline();
const { observability, summary } = useReplay();

const hasGnss = channelsOf(useOpenFlight().summary).includes('gnss');
const usesGnss = computed(() => hasGnss && ['robust', 'smoother'].includes(summary.value?.estimator ?? ''));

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
  <p v-if="!observability" class="muted">What the sensors could see is shown here once the flight has been replayed.</p>
  <template v-else>
    <section>
      <p>
        The attitude is <TermHint term="observable">observable</TermHint> in
        <strong>{{ percentText(observability.observableShare) }}</strong> of the {{ observability.windowS }}&nbsp;s
        windows.
      </p>
      <ul v-if="observability.weakSpans.length" class="spans stack" aria-label="Weak windows">
        <li v-for="span in observability.weakSpans" :key="span.startS" :style="{ borderColor: `var(--${span.grade})` }">
          <button
            type="button"
            title="Explain it, and select it on the charts"
            :aria-expanded="span === explained"
            @click="show(span)"
          >
            <strong>{{ capitalised(weaknessLabel(span)) }}</strong>
            <span class="muted small numeric">{{ timeline.formatInterval(span, 0) }}</span>
          </button>
          <p v-if="span === explained">{{ span.explanation }}</p>
        </li>
      </ul>
    </section>
    <WindowAccount />
    <p v-if="observability.weakSpans.length && usesGnss" class="muted small">
      The Gramian counts the channels above. While the aircraft accelerates, this estimator also learns from GNSS
      velocity, and can then do better than the Gramian says.
    </p>
  </template>
</template>

<style scoped>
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
