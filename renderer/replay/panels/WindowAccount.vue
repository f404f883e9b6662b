<script setup lang="ts">
/** The window at the cursor, channel by channel. */
import { computed } from 'vue';
import { capitalised, percentText } from '../../../src/base/words.ts';
import { scalarLabel } from '../../../src/estimation/measurements/labels.ts';
import { explainWindow } from '../../../src/observability/weak-spans.ts';
import TermHint from '../../components/TermHint.vue';
import { useTimeline } from '../../stores/timeline.ts';
import { GRADE_TONES } from '../plots/eigenvalues.ts';
import { useReplay } from '../replay-state.ts';

const timeline = useTimeline();
const { windowAtCursor: account } = useReplay();
const interval = computed(() => account.value && { startS: account.value.start, endS: account.value.end });
</script>

<template>
  <section aria-label="At the cursor">
    <div class="row">
      <h3 class="eyebrow">At the cursor</h3>
      <span v-if="interval" class="grow muted small numeric">{{ timeline.formatInterval(interval, 0) }}</span>
      <span v-if="account" class="badge" :class="`tone-${GRADE_TONES[account.grade]}`">{{ account.grade }}</span>
    </div>
    <p v-if="!account" class="muted">No window holds this time. Move the cursor to where the gyro was logged.</p>
    <template v-else>
      <p>{{ explainWindow(account) }}</p>
      <table class="table small">
        <thead>
          <tr>
            <th scope="col">Channel</th>
            <th scope="col" class="numeric">
              <TermHint text="The share of the window in which it has samples.">Live</TermHint>
            </th>
            <th scope="col" class="numeric">
              <TermHint text="Its share of all that is measured about the rotation that is seen least."
                >Weakest axis</TermHint
              >
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ channel, liveShare, weakestShare } in account.model.channels" :key="channel">
            <th scope="row">{{ capitalised(scalarLabel(channel)) }}</th>
            <td class="numeric">{{ percentText(liveShare) }}</td>
            <td class="numeric share" :style="{ backgroundSize: `${percentText(weakestShare ?? 0)} 70%` }">
              {{ weakestShare === null ? '–' : percentText(weakestShare) }}
            </td>
          </tr>
        </tbody>
      </table>
    </template>
  </section>
</template>

<style scoped>
.table :is(th, td) {
  position: static;
  padding: 2px var(--space-1);
}

.share {
  --wash: color-mix(in srgb, var(--observability) 24%, transparent);
  background: linear-gradient(var(--wash), var(--wash)) right no-repeat;
}
</style>
