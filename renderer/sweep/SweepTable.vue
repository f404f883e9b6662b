<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import TermHint from '../components/TermHint.vue';
import { useScenario } from '../stores/scenario.ts';
import { AGAINST_LOGGED, AGAINST_REFERENCE, OBSERVABILITY, sortedBy } from './columns.ts';
import type { Column, ColumnGroup } from './columns.ts';
import { moveAmongButtons } from './roving.ts';

const { rows, first, sortFirstBy, descending } = defineProps<{
  label: string;
  rows: readonly SweepRow[];
  /** The column that names a row. */
  first: Column;
  sortFirstBy: Column;
  descending?: boolean;
  marked?: SweepRow | null;
}>();
defineEmits<{ point: [row: SweepRow | null] }>();

const scenario = useScenario();
const groups = computed((): ColumnGroup[] => [
  { heading: '', columns: [first] },
  AGAINST_LOGGED,
  ...(rows.some((row) => row.againstReference) ? [AGAINST_REFERENCE] : []),
  OBSERVABILITY,
]);
const columns = computed(() => groups.value.flatMap((group) => group.columns));
const classesOf = (column: Column): object => ({
  numeric: column.isNumeric,
  opens: groups.value.slice(1).some((group) => group.columns[0] === column),
});

const order = shallowRef({ column: sortFirstBy, descending });
const sorted = computed(() => sortedBy(rows, order.value.column, order.value.descending));
function sortBy(column: Column): void {
  order.value = { column, descending: order.value.column === column && !order.value.descending };
}

const focused = shallowRef<SweepRow>();
const tabStop = computed(() => sorted.value.find((row) => row === focused.value) ?? sorted.value[0]);
</script>

<template>
  <div class="scroller">
    <table class="table" :aria-label="label">
      <thead>
        <tr class="groups">
          <td />
          <th
            v-for="{ heading, hint, columns: own } in groups.slice(1)"
            :key="heading"
            class="opens"
            :colspan="own.length"
          >
            <TermHint :text="hint">{{ heading }}</TermHint>
          </th>
        </tr>
        <tr class="headings">
          <th
            v-for="column in columns"
            :key="column.name"
            :class="classesOf(column)"
            :aria-sort="column === order.column ? (order.descending ? 'descending' : 'ascending') : undefined"
          >
            <button type="button" :aria-label="column.name" @click="sortBy(column)">
              {{ column.heading }}
              <component :is="order.descending ? ArrowDown : ArrowUp" v-if="column === order.column" :size="11" />
            </button>
          </th>
        </tr>
      </thead>
      <tbody
        @keydown="moveAmongButtons($event, 1)"
        @pointerleave="$emit('point', null)"
        @focusout="$emit('point', null)"
      >
        <tr
          v-for="row in sorted"
          :key="row.scenario.name"
          :class="{ marked: row === marked, failed: row.outcome === 'beyond' }"
          @click="scenario.openInReplay(row.scenario)"
          @pointerenter="$emit('point', row)"
          @focusin="$emit('point', (focused = row))"
        >
          <th scope="row">
            <button type="button" :tabindex="row === tabStop ? 0 : -1" title="Open in Replay">
              <slot :row>{{ first.text(row) }}</slot>
            </button>
          </th>
          <td
            v-for="column in columns.slice(1)"
            :key="column.name"
            :class="classesOf(column)"
            :data-column="column.heading"
          >
            <span v-if="column.isNumeric">{{ column.text(row) }}</span>
            <span v-else class="truncate muted" :title="row.weakestAxisName">{{ column.text(row) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  min-height: 0;
  overflow: auto;
  scroll-padding-top: 52px;
  font-size: 12px;
}

.table :is(th, td) {
  padding: 0 6px;
  white-space: nowrap;
}

.table :is(th, td):first-child {
  padding-left: var(--space-4);
}

.table .opens {
  border-left: 1px solid var(--grid);
  padding-left: 10px;
}

.table .groups > * {
  position: sticky;
  top: 0;
  height: 24px;
  border-bottom: 0;
  background: var(--surface);
  vertical-align: bottom;
}

.table .headings th {
  top: 24px;
}

button {
  display: inline-flex;
  align-items: center;
  gap: 2px;
  height: 25px;
}

thead button:hover,
.table th[aria-sort] {
  color: var(--text);
}

tbody tr {
  cursor: pointer;
}

tbody tr:is(:hover, .marked) {
  background: var(--accent-wash);
}

/* The last column takes what room is left, and gives way when there is none. */
tbody td:last-child {
  width: 24%;
  max-width: 0;
}

.truncate {
  display: block;
}

[data-column='To limit'] {
  color: var(--muted);
}

.failed [data-column='To limit'] {
  color: var(--bad);
  font-weight: 600;
}
</style>
