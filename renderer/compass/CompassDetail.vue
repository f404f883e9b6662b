<script setup lang="ts">
/** One compass in words and figures, and the choice of which. */
import { computed } from 'vue';
import type { Calibration } from '../../src/analysis/calibration/result.ts';
import { changeRows, STATUS_WORDS, VERDICT_TONES, VERDICT_WORDS } from '../../src/analysis/calibration/words.ts';
import NoticeBox from '../components/NoticeBox.vue';
import SegmentedControl from '../components/SegmentedControl.vue';

const { calibration } = defineProps<{ calibration: Calibration }>();
const index = defineModel<number>({ required: true });

const options = computed(() =>
  calibration.compasses.map(({ label, verdict }, value) => ({ value, label, hint: VERDICT_WORDS[verdict] })),
);
const compass = computed(() => calibration.compasses[index.value]);
const changes = computed(() => changeRows(compass.value.changes));

/** Keeps a figure on one line with its name, its uncertainty and its unit. */
const unbroken = (text: string): string => text.replace(/(?<=±|\b[XYZ]|roll|pitch|yaw) | (?=±|mG)/g, '\u00a0');
</script>

<template>
  <section class="detail" :aria-label="compass.label" tabindex="0">
    <SegmentedControl v-if="options.length > 1" v-model="index" label="Compass" :options />
    <header class="stack">
      <div class="row">
        <h2>{{ compass.label }}</h2>
        <span class="badge" :class="`tone-${VERDICT_TONES[compass.verdict]}`">{{
          VERDICT_WORDS[compass.verdict]
        }}</span>
        <span class="muted small truncate">{{ compass.source }}, {{ compass.flown ? 'in use' : 'spare' }}</span>
      </div>
      <p>{{ unbroken(compass.summary) }}</p>
    </header>
    <NoticeBox v-if="compass.advice.length">
      <p v-for="sentence in compass.advice" :key="sentence">{{ sentence }}</p>
    </NoticeBox>

    <table v-if="changes.length" class="table" aria-label="Parameters to set">
      <thead>
        <tr>
          <th v-for="(heading, column) in changes[0]" :key="heading" scope="col" :class="{ numeric: column > 0 }">
            {{ heading }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="[name, flown, value, uncertainty] in changes.slice(1)" :key="name">
          <th scope="row">
            <code>{{ name }}</code>
          </th>
          <td class="numeric muted">{{ flown }}</td>
          <td class="numeric">
            <strong>{{ value }}</strong>
          </td>
          <td class="numeric muted">{{ uncertainty }}</td>
        </tr>
      </tbody>
    </table>

    <div v-if="compass.terms.length">
      <h3 class="eyebrow">What was fitted</h3>
      <table class="table terms" aria-label="What was fitted">
        <tbody>
          <tr
            v-for="{ term, label, status, text } in compass.terms"
            :key="term"
            :class="{ muted: status !== 'corrected' }"
          >
            <th scope="row">{{ label }}</th>
            <td>{{ unbroken(text) }}</td>
            <td class="status small">{{ STATUS_WORDS[status] }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted small">{{ calibration.basis.join(' ') }}</p>
  </section>
</template>

<style scoped>
.detail {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: var(--space-4);
  width: clamp(380px, 40%, 520px);
  padding: var(--space-3) var(--space-4);
  overflow: hidden auto;
  border-right: var(--line);
}

.table :where(th, td) {
  padding: 3px var(--space-1);
  vertical-align: baseline;
}

.table thead th {
  position: static;
}

.terms th {
  width: 108px;
}

.table .status {
  text-align: right;
  white-space: nowrap;
}

h2 {
  flex: none;
}
</style>
