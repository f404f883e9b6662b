<script setup lang="ts">
/** The sensors that a replay rests on, at a glance. It opens the whole account. */
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '../../src/base/words.ts';
import { channelLabel } from '../../src/faults/fault.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import { TONE_ICONS } from '../components/tone.ts';
import { useShell } from '../stores/shell.ts';
import { GRADE_TONES, rateText } from './fitness.ts';

const { details } = defineProps<{ details: FlightDetails }>();
const shell = useShell();

const chips = computed(() =>
  details.summary.fitness
    .filter(({ sensor }) => ['gyro', 'accel', 'mag', 'gnss'].includes(sensor))
    .map(({ sensor, grade, rateHz }) => ({
      tone: GRADE_TONES[grade],
      text:
        grade === 'absent'
          ? `no ${channelLabel(sensor)}`
          : `${channelLabel(sensor)} ${grade === 'dead' ? grade : rateText(rateHz)}`,
    })),
);
</script>

<template>
  <button type="button" class="chips small" title="Input quality" @click="shell.dialog = 'quality'">
    <span class="visually-hidden">Input quality:</span>
    <span v-if="details.warnings.length" class="badge tone-caution">
      <TriangleAlert :size="12" aria-hidden="true" />
      {{ countOf(details.warnings.length, 'warning') }}
    </span>
    <span v-for="{ tone, text } in chips" :key="text" class="chip muted" :class="`tone-${tone}`">
      <component :is="TONE_ICONS[tone]" :size="12" aria-hidden="true" />
      {{ text }}
    </span>
  </button>
</template>

<style scoped>
/* What does not fit wraps out of sight, whole. */
.chips {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: flex-end;
  gap: 0 var(--space-3);
  height: 24px;
  padding: 0 6px;
  overflow: hidden;
  border-radius: var(--radius);
}

.chips:hover {
  background: var(--raised);
}

.chip {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  height: 24px;
  white-space: nowrap;
}

.badge {
  margin-block: 2px;
}

.chip svg {
  color: var(--tone);
}
</style>
