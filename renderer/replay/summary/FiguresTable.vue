<script setup lang="ts">
import { X } from '@lucide/vue';
import { spanName } from '../../../src/analysis/replay/figures.ts';
import { capitalised, degreesText } from '../../../src/base/words.ts';
import CurveSwatch from '../../charts/CurveSwatch.vue';
import TermHint from '../../components/TermHint.vue';
import { useTimeline } from '../../stores/timeline.ts';
import { PARTS, useFigureRows } from './figure-rows.ts';

const timeline = useTimeline();
const { rows, span, status } = useFigureRows();
</script>

<template>
  <table v-if="rows.length" class="small numeric" aria-label="Errors" :aria-busy="status.loading">
    <caption class="muted">
      <button
        v-if="timeline.selection"
        type="button"
        class="link"
        title="Clear the selection"
        @click="timeline.selection = null"
      >
        Over the selection,
        {{ timeline.formatInterval(timeline.selection, timeline.utcOriginMs === null ? undefined : 0) }}
        <X :size="11" aria-hidden="true" />
      </button>
      <template v-else-if="span">Over {{ spanName(span) }}, {{ timeline.formatInterval(span, 0) }}</template>
    </caption>
    <thead>
      <tr>
        <td rowspan="2" class="scope">
          <TermHint v-if="rows[0].kind === 'error'" term="reference">Against reference</TermHint>
          <template v-else>No reference</template>
        </td>
        <th v-for="part in PARTS" :key="part" colspan="3" scope="colgroup" class="part" :class="part">
          {{ capitalised(part) }}
        </th>
      </tr>
      <tr class="muted">
        <template v-for="(part, index) in PARTS" :key="part">
          <th scope="col" :class="part">
            <TermHint v-if="index === 0" term="rms">RMS</TermHint>{{ index ? 'RMS' : '' }}
          </th>
          <th scope="col" :class="part">
            <TermHint v-if="index === 0" term="p95">p95</TermHint>{{ index ? 'p95' : '' }}
          </th>
          <th scope="col" :class="part">peak</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ label, colour, term, valuesDeg } in rows" :key="label" :class="{ cost: term === 'cost' }">
        <th scope="row">
          <span class="name">
            <CurveSwatch v-if="colour" :colour />
            <TermHint v-if="term" :term>{{ label }}</TermHint>
            <span v-else class="truncate" :title="label">{{ label }}</span>
          </span>
        </th>
        <td v-for="(valueDeg, index) in valuesDeg" :key="index" :class="PARTS[Math.floor(index / 3)]">
          {{ Number.isNaN(valueDeg) ? '–' : degreesText(valueDeg) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  flex: none;
  align-self: flex-start;
  border-collapse: collapse;
  line-height: 16px;
  white-space: nowrap;
}

th,
td {
  width: 39px;
  padding: 0;
  font-weight: 400;
  text-align: right;
}

tbody td:nth-child(3n + 2) {
  width: 50px;
  font-weight: 600;
}

.part {
  padding-left: 22px;
  font-weight: 600;
  text-align: left;
}

thead,
tr:has(+ .cost) {
  border-bottom: 1px solid var(--grid);
}

.scope {
  width: 112px;
  text-align: left;
}

caption {
  caption-side: bottom;
  text-align: right;
}

caption button,
.name {
  display: inline-flex;
  align-items: center;
  vertical-align: top;
  gap: 5px;
}

.name {
  width: 112px;
}

@container replay (width < 1000px) {
  .total {
    display: none;
  }
}
</style>
