<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { matcherFor } from '../../src/base/search.ts';
import { countOf } from '../../src/base/words.ts';
import CheckField from '../components/CheckField.vue';
import EmptyState from '../components/EmptyState.vue';
import SearchField from '../components/SearchField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import SelectField from '../components/SelectField.vue';
import VirtualList from '../components/VirtualList.vue';
import { useQuery } from '../composables/query.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useOtherFlight } from './other-flight.ts';
import { differs, isCalibration, parameterRows, parameterText, type ParameterRow } from './parameters.ts';
import TimeLink from './TimeLink.vue';

const FILTERS = {
  all: { label: 'All', keeps: () => true, none: 'No parameter matches' },
  changed: {
    label: 'Changed in flight',
    keeps: (row: ParameterRow) => row.changes.length > 0,
    none: 'No change in flight to show',
  },
  different: { label: 'Different', keeps: differs, none: 'No difference to show' },
};
type Filter = keyof typeof FILTERS;

const { id: flightId } = useOpenFlight();
const { otherId, choices } = useOtherFlight('No flight');
const own = useQuery('listParameters', () => ({ flightId }));
const other = useQuery('listParameters', () => (otherId.value === null ? null : { flightId: otherId.value }));
const rows = computed(() => parameterRows(own.data ?? [], other.data ?? []));
const isComparing = computed(() => Boolean(other.data?.length));

const search = ref('');
const filter = ref<Filter>('all');
const hideCalibration = ref(true);
watch(isComparing, (now) => (filter.value = now ? 'different' : 'all'));
const filters = computed(() =>
  Object.entries(FILTERS).map(([value, { label }]) => ({
    value: value as Filter,
    label,
    disabled: value === 'different' && !isComparing.value,
  })),
);

const matching = computed(() => {
  const matches = matcherFor(search.value);
  return rows.value.filter((row) => FILTERS[filter.value].keeps(row) && matches(row.name));
});
const shown = computed(() =>
  filter.value !== 'all' && hideCalibration.value
    ? matching.value.filter(({ name }) => !isCalibration(name))
    : matching.value,
);
const hiddenCount = computed(() => matching.value.length - shown.value.length);
/** A line for each change, the first beside the name. */
const lines = computed(() =>
  shown.value.flatMap((row) =>
    Array.from({ length: row.changes.length || 1 }, (_, index) => ({
      row,
      isFirst: index === 0,
      change: row.changes.at(index),
    })),
  ),
);
</script>

<template>
  <EmptyState v-if="own.error" error title="The parameters could not be read">{{ own.error }}</EmptyState>
  <EmptyState v-else-if="own.data?.length === 0" :icon="SlidersHorizontal" title="This log holds no parameters">
    A CSV file never has them. For an exported flight, open the original log.
  </EmptyState>
  <div v-else class="listing" :aria-busy="own.loading || other.loading">
    <div class="toolbar">
      <SearchField v-model="search" label="Search the parameters" />
      <SegmentedControl v-model="filter" label="Show" :options="filters" />
      <SelectField v-model="otherId" label="Compare with" :options="choices" :disabled="choices.length < 2" inline />
      <CheckField
        v-if="filter !== 'all'"
        v-model="hideCalibration"
        label="Hide calibration"
        title="Sensor offsets, trims and counters, which differ between any two flights"
      />
    </div>
    <div class="line head muted small">
      <span class="name">Name</span>
      <span class="value">At the start</span>
      <span v-if="isComparing" class="value">Other flight</span>
      <span class="change">Changed in flight</span>
      <span class="count grow" role="status">
        {{ other.error ?? (other.data?.length === 0 ? 'The other flight holds no parameters.' : '') }}
        {{ countOf(shown.length, 'parameter') }}{{ hiddenCount ? `, and ${hiddenCount} hidden` : '' }}
      </span>
    </div>
    <VirtualList
      v-if="lines.length"
      v-slot="{ item: { row, isFirst, change } }"
      class="grow"
      label="Parameters"
      :items="lines"
      :row-height="26"
    >
      <div class="line" :class="{ again: !isFirst }">
        <code class="name truncate" :title="row.name">{{ row.name }}</code>
        <span class="value numeric" :class="{ muted: row.value === undefined }">{{ parameterText(row.value) }}</span>
        <span v-if="isComparing" class="value numeric" :class="differs(row) ? 'differs' : 'muted'">
          <span class="visually-hidden">other flight</span>
          {{ parameterText(row.otherValue) }}
        </span>
        <span v-if="change" class="change numeric">
          to {{ parameterText(change.value) }} at <TimeLink :start-s="change.timeS" />
        </span>
      </div>
    </VirtualList>
    <EmptyState v-else-if="own.data" :title="FILTERS[filter].none">
      {{
        hiddenCount ? 'Untick “Hide calibration” to see the rest.' : search ? 'Try fewer words, or part of a name.' : ''
      }}
    </EmptyState>
  </div>
</template>

<style scoped src="./listing.css"></style>
<style scoped>
.toolbar :deep(select) {
  max-width: 200px;
}

.head {
  flex: none;
  height: 28px;
  border-bottom: var(--line);
  font-weight: 500;
}

.name {
  flex: 0 0 190px;
}

.value {
  position: relative;
  flex: 0 0 110px;
  text-align: right;
}

.change {
  margin-left: var(--space-5);
}

.differs {
  color: var(--caution);
  font-weight: 600;
}

.again > :not(.change) {
  visibility: hidden;
}
</style>
