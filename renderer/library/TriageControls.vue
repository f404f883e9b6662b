<script setup lang="ts">
/** Filters the list by outcome or cause, and sorts it. */
import { ArrowDownUp } from '@lucide/vue';
import { computed } from 'vue';
import { useLibrary } from '../stores/library.ts';
import { filterFlights, FILTERS, ORDERS, type Order } from './triage.ts';

const filter = defineModel<string>('filter', { required: true });
const order = defineModel<Order>('order', { required: true });
const library = useLibrary();

/** Only the filters that would keep a flight, and the one in use. */
const offered = computed(() =>
  FILTERS.map((one) => ({ ...one, count: filterFlights(library.flights, one).length })).filter(
    ({ label, count }) => count > 0 || label === filter.value,
  ),
);
</script>

<template>
  <div class="controls small">
    <select v-model="filter" class="grow" :class="{ active: filter }" aria-label="Show flights">
      <option value="">All flights</option>
      <optgroup v-for="group in new Set(offered.map((one) => one.group))" :key="group" :label="group">
        <option v-for="{ label, count } in offered.filter((one) => one.group === group)" :key="label" :value="label">
          {{ label }} ({{ count }})
        </option>
      </optgroup>
    </select>
    <ArrowDownUp :size="12" class="muted" aria-hidden="true" />
    <select v-model="order" aria-label="Sort flights by" title="Sort by">
      <option v-for="(_, name) in ORDERS" :key="name">{{ name }}</option>
    </select>
  </div>
</template>

<style scoped>
.controls {
  --control-height: 22px;
  display: flex;
  align-items: center;
  margin: -4px var(--space-2) var(--space-1);
}

select {
  padding: 0 16px 0 var(--space-1);
  border-color: transparent;
  background-color: var(--canvas);
  background-position: right 4px center;
  color: var(--muted);
}

select:hover {
  background-color: var(--raised);
}

.grow {
  margin-right: var(--space-1);
}

.active {
  color: var(--accent);
  font-weight: 600;
}
</style>
