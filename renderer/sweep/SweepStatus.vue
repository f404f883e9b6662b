<script setup lang="ts">
/** The answer in words, or how far the work has come. */
import { RotateCw } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import JobProgress from '../components/JobProgress.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useTimeline } from '../stores/timeline.ts';
import type { LiveSweep } from './live-sweep.ts';

const { sweep } = defineProps<{ sweep: LiveSweep<'sweep'> | LiveSweep<'sweepOnset'> }>();

const timeline = useTimeline();
const sentences = computed(() => timeline.onClock(sweep.result?.summary ?? '').split(/(?<=\.) /));
const count = computed(() => (sweep.total > 0 ? `${sweep.rows.length} of ${sweep.total} cases` : ''));
</script>

<template>
  <section class="status" aria-label="Result" :aria-busy="sweep.job.running">
    <JobProgress
      v-if="sweep.job.running"
      :label="count ? `Replayed ${count}` : 'Replaying the flight as logged'"
      :fraction="sweep.job.fraction"
      @cancel="sweep.job.cancel()"
    />
    <NoticeBox v-else-if="sweep.job.failure" tone="bad">
      {{ sweep.job.failure.message }}
      <template #actions><AppButton small :icon="RotateCw" @click="sweep.run()">Try again</AppButton></template>
    </NoticeBox>
    <div v-else-if="!sweep.result" class="row">
      <span class="muted">Cancelled{{ count && ` after ${count}` }}.</span>
      <AppButton small :icon="RotateCw" @click="sweep.run()">Run again</AppButton>
    </div>
    <div role="status">
      <h2 v-if="sweep.result">{{ sentences[0] }}</h2>
      <p class="muted">{{ sentences.slice(1).join(' ') }}</p>
    </div>
  </section>
</template>

<style scoped>
.status {
  display: flex;
  flex: none;
  flex-direction: column;
  justify-content: center;
  min-height: 77px;
  padding: var(--space-2) var(--space-4);
  border-bottom: var(--line);
}

.job {
  max-width: 560px;
}
</style>
