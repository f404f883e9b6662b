<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Finding } from '../../src/analysis/diagnosis/finding.ts';
import { TONE_ICONS } from '../components/tone.ts';
import FindingTime from './FindingTime.vue';
import { SEVERITIES } from './severities.ts';

const { findings, chosenIndex } = defineProps<{ findings: readonly Finding[]; chosenIndex: number }>();
const emit = defineEmits<{ choose: [index: number] }>();

const groups = computed(() =>
  Object.entries(SEVERITIES)
    .map(([severity, info]) => ({
      ...info,
      rows: findings.map((finding, index) => ({ finding, index })).filter((row) => row.finding.severity === severity),
    }))
    .filter(({ rows }) => rows.length > 0),
);

const root = useTemplateRef('root');
function step(by: number): void {
  const index = Math.min(Math.max(chosenIndex + by, 0), findings.length - 1);
  emit('choose', index);
  root.value?.querySelectorAll('button')[index]?.focus();
}
</script>

<template>
  <div ref="root" @keydown.down.prevent.stop="step(1)" @keydown.up.prevent.stop="step(-1)">
    <section v-for="{ heading, tone, rows } in groups" :key="heading" :class="`tone-${tone}`" :aria-label="heading">
      <h2 class="eyebrow">{{ heading }}</h2>
      <ul>
        <li v-for="{ finding, index } in rows" :key="index">
          <button type="button" :aria-current="index === chosenIndex" @click="emit('choose', index)">
            <component :is="TONE_ICONS[tone]" :size="15" aria-hidden="true" />
            <span class="title">{{ finding.title }}</span>
            <FindingTime class="small" :finding />
          </button>
        </li>
      </ul>
    </section>
  </div>
</template>

<style scoped>
h2 {
  padding: var(--space-3) var(--space-2) var(--space-1);
}

button {
  display: grid;
  grid-template-columns: auto 1fr;
  column-gap: var(--space-2);
  width: 100%;
  padding: 6px var(--space-2);
  border-radius: var(--radius);
  text-align: left;
  outline-offset: -2px;
}

button:hover {
  background: var(--raised);
}

button[aria-current='true'] {
  background: var(--accent-wash);
}

svg {
  grid-row: span 2;
  margin-top: 2px;
  color: var(--tone);
}

.title {
  font-weight: 500;
  overflow-wrap: anywhere;
}
</style>
