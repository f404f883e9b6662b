<script setup lang="ts">
/** What the sensors could see: at the cursor, and in each weak span. */
import { computed } from 'vue';
import { capitalised, percentText } from '../../../src/base/words.ts';
import type { WeakSpan } from '../../../src/observability/result.ts';
import { lengthOf } from '../../charts/time-scale.ts';
import TermHint from '../../components/TermHint.vue';
import { useTimeline } from '../../stores/timeline.ts';
import { GRADE_TONES, weaknessLabel } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';
import WindowAccount from './WindowAccount.vue';

const timeline = useTimeline();
const { observability } = useReplay();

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
        <li v-for="span in observability.weakSpans" :key="span.startS" :class="`tone-${GRADE_TONES[span.grade]}`">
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
  border-left: 3px solid var(--tone);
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
