<script setup lang="ts">
/** The answer in words, or why there is none. */
import { LoaderCircle, RotateCw, Undo2 } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { Verdict } from '../../../src/analysis/replay/result.ts';
import { DEFAULT_SCENARIO } from '../../../src/scenario/scenario.ts';
import AppButton from '../../components/AppButton.vue';
import SentenceText from '../../components/SentenceText.vue';
import { TONE_ICONS } from '../../components/tone.ts';
import { useSize } from '../../composables/size.ts';
import { useOpenFlight } from '../../stores/flight.ts';
import { useImports } from '../../stores/imports.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useReplay } from '../replay-state.ts';

const { id: flightId } = useOpenFlight();
const [scenario, imports] = [useScenario(), useImports()];
const { job, isCurrent, isStopped, run } = useReplay();

const verdict = computed((): Verdict => {
  if (job.failure)
    return { tone: 'bad', headline: 'This scenario could not be replayed.', details: [job.failure.message] };
  if (isStopped.value) {
    const details = job.result ? ['The charts and figures are still those of the replay before it.'] : [];
    return { tone: 'unknown', headline: 'The replay was cancelled.', details };
  }
  return job.result?.verdict ?? { tone: 'unknown', headline: 'Replaying the flight…', details: [] };
});
const isWhatIf = computed(() => !isStopped.value && Boolean(job.result?.summary.afterFault));
const lacksReference = computed(() => Boolean(job.result) && !job.result?.summary.reference && !isStopped.value);
const isWaiting = computed(() => !isCurrent.value && !isStopped.value);

const details = useTemplateRef('details');
const expanded = ref(false);
const isCut = ref(false);
watch(
  [verdict, useSize(details).width],
  () => (isCut.value = (details.value?.scrollHeight ?? 0) > (details.value?.clientHeight ?? 0) + 1),
  { flush: 'post' },
);
</script>

<template>
  <section
    class="verdict"
    :class="[`tone-${verdict.tone}`, { waiting: isWaiting }]"
    aria-label="Verdict"
    :aria-busy="isWaiting"
  >
    <component :is="isWaiting ? LoaderCircle : TONE_ICONS[verdict.tone]" :size="20" aria-hidden="true" />
    <div class="grow">
      <span v-if="isWhatIf" class="injected small">Injected</span>
      <h2 aria-live="polite">
        <SentenceText :text="verdict.headline" />
      </h2>
      <div class="more">
        <p ref="details" class="details muted" :class="{ cut: !expanded && !job.failure, short: lacksReference }">
          <SentenceText :text="verdict.details.join(' ')" />
        </p>
        <button
          v-if="isCut || expanded"
          type="button"
          class="link"
          :aria-expanded="expanded"
          @click="expanded = !expanded"
        >
          {{ expanded ? 'Less' : 'More' }}
        </button>
      </div>
      <button v-if="lacksReference" type="button" class="link attach" @click="imports.attachReference(flightId)">
        Attach an outside recording as the reference…
      </button>
      <div v-if="isStopped" class="actions row">
        <AppButton small :icon="RotateCw" @click="run()">Replay again</AppButton>
        <AppButton v-if="scenario.canUndo" small :icon="Undo2" @click="scenario.undo()">Undo the last change</AppButton>
        <AppButton v-else-if="job.failure" small @click="scenario.edit(DEFAULT_SCENARIO)">Reset the scenario</AppButton>
      </div>
    </div>
  </section>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 10px;
  min-width: 0;
}

.verdict > svg {
  margin-top: 1px;
  color: var(--tone);
}

.waiting > svg {
  color: var(--muted);
  animation: turn 1s linear infinite;
}

.waiting h2 {
  color: var(--muted);
  transition: color 0s 0.25s;
}

h2 {
  font-size: clamp(15px, 1.08vw, 18px);
  letter-spacing: -0.005em;
  line-height: 1.35;
}

.injected {
  float: left;
  margin: 2px 7px 0 0;
  padding: 0 6px;
  border: 1px solid var(--whatIf);
  border-radius: 9px;
  font-weight: 600;
  line-height: 14px;
}

.more {
  display: flex;
  align-items: flex-end;
  gap: 6px;
  margin-top: var(--space-1);
  font-size: 12px;
}

.details {
  max-height: 30vh;
  overflow-wrap: anywhere;
}

.cut {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

/* The link takes the second line, so that the timeline below holds still when the verdict comes. */
.cut.short {
  -webkit-line-clamp: 1;
}

.attach {
  font-size: 12px;
}

.actions {
  margin-top: 6px;
}

@container replay (width < 1000px) {
  h2 {
    font-size: 13.5px;
  }

  .cut {
    -webkit-line-clamp: 1;
  }
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
