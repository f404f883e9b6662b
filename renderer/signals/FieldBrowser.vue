<script setup lang="ts">
/** Every topic and field of the flight. The arrow keys move through the rows. */
import { ChevronDown, ChevronRight } from '@lucide/vue';
import { computed, nextTick, reactive, ref, useTemplateRef, watch } from 'vue';
import { searchCatalogue, signalLabel, type Entry, type ListedTopic } from '../../src/analysis/plots/catalogue.ts';
import { MOST_IN_PANEL, type Target } from '../../src/analysis/plots/layout.ts';
import { chartOf } from '../../src/analysis/plots/panel-chart.ts';
import { countOf } from '../../src/base/words.ts';
import SearchField from '../components/SearchField.vue';
import SelectField from '../components/SelectField.vue';
import VirtualList from '../components/VirtualList.vue';
import type { Panels } from './panels.ts';

/** Enough for the outputs, speeds and currents of eight motors. */
const MOST_STANDARD = 3 * MOST_IN_PANEL;

const { panels } = defineProps<{ panels: Panels }>();
const target = defineModel<Target>('target', { required: true });

const search = ref('');
const isSearching = computed(() => search.value.trim() !== '');
const found = computed(() => searchCatalogue(panels.catalogue, search.value));
const matches = computed(() => found.value.flatMap((topic) => topic.entries));
/** What Enter plots: the standard signals that were found, or else the log's own fields if they are few. */
const offered = computed(() => {
  if (!isSearching.value) return [];
  const standard = matches.value.filter(({ isStandard }) => isStandard);
  const best = standard.length > 0 ? standard : matches.value;
  return best.length <= (standard.length > 0 ? MOST_STANDARD : MOST_IN_PANEL) ? best : [];
});
const offerText = computed(() => {
  if (offered.value.length < matches.value.length)
    return `Plot the first${offered.value.length > 1 ? ` ${offered.value.length}` : ''}`;
  return offered.value.length > 1 ? 'Plot these' : 'Plot it';
});

/** Topics start folded, or unfolded during a search. These are the exceptions. */
const flipped = reactive(new Set<string>());
const isOpen = ({ label }: ListedTopic): boolean => flipped.has(label) !== isSearching.value;
const flip = ({ label }: ListedTopic): unknown => flipped.delete(label) || flipped.add(label);
const rows = computed(() => found.value.flatMap((topic) => [topic, ...(isOpen(topic) ? topic.entries : [])]));
const plottedIn = ({ entries }: ListedTopic): number => entries.filter(({ key }) => panels.colours.has(key)).length;

const targets = computed(() => [
  { value: 'alike' as Target, label: 'A matching panel' },
  { value: 'new' as Target, label: 'A new panel' },
  ...(panels.all ?? []).map((panel, index) => ({ value: index, label: `${index + 1}. ${chartOf(panel).title}` })),
]);

const toggle = (entry: Entry): void => (panels.colours.has(entry.key) ? panels.remove(entry) : panels.plot([entry]));

const [root, list] = [useTemplateRef('root'), useTemplateRef('list')];
const current = ref(0);
watch(search, () => {
  flipped.clear();
  list.value?.reveal((current.value = 0));
});

async function focusRow(index: number): Promise<void> {
  current.value = Math.min(Math.max(index, 0), rows.value.length - 1);
  list.value?.reveal(current.value);
  // The list draws the row only once it has scrolled.
  await new Promise(requestAnimationFrame);
  await nextTick();
  root.value?.querySelector<HTMLElement>(`[data-row="${current.value}"]`)?.focus();
}
</script>

<template>
  <section ref="root" class="browser" aria-label="Fields">
    <div class="head stack">
      <SearchField
        v-model="search"
        label="Search topics and fields"
        @keydown.enter="offered.length && panels.plot(offered)"
        @keydown.down.prevent="focusRow(0)"
      />
      <p class="row small">
        <span class="grow muted" role="status">
          {{ countOf(matches.length, 'field') }} in {{ countOf(found.length, 'topic') }}
        </span>
        <button v-if="offered.length" type="button" class="link" title="Enter" @click="panels.plot(offered)">
          {{ offerText }}
        </button>
      </p>
    </div>
    <VirtualList
      v-if="rows.length"
      ref="list"
      v-slot="{ item, index }"
      class="grow"
      label="Topics and fields"
      :items="rows"
      :row-height="24"
      @keydown.down.prevent="focusRow(current + 1)"
      @keydown.up.prevent="focusRow(current - 1)"
    >
      <button
        v-if="'entries' in item"
        type="button"
        class="line topic"
        :class="{ own: item.rows !== null }"
        :data-row="index"
        :tabindex="index === current ? 0 : -1"
        :aria-label="item.label"
        :aria-expanded="isOpen(item)"
        :title="
          item.rows === null ? 'Under this name and unit in every log' : `${item.label}: ${countOf(item.rows, 'row')}`
        "
        @focus="current = index"
        @click="flip(item)"
      >
        <component :is="isOpen(item) ? ChevronDown : ChevronRight" :size="13" class="muted" aria-hidden="true" />
        <span class="grow truncate">{{ item.label }}</span>
        <span v-if="plottedIn(item)" class="badge">{{ plottedIn(item) }}</span>
      </button>
      <label v-else class="line entry" :title="signalLabel(item.signal)">
        <input
          type="checkbox"
          :data-row="index"
          :tabindex="index === current ? 0 : -1"
          :aria-label="signalLabel(item.signal)"
          :checked="panels.colours.has(item.key)"
          :style="{ accentColor: `var(--${panels.colours.get(item.key) ?? 'accent'})` }"
          @focus="current = index"
          @change="toggle(item)"
        />
        <span class="grow truncate">{{ item.signal.field }}</span>
        <span class="muted small">{{ item.unit }}</span>
      </label>
    </VirtualList>
    <p v-else class="none grow muted">
      Nothing has all of those words. Try part of a name, or a meaning such as “motor” or “battery”.
    </p>
    <SelectField v-model="target" class="foot" label="Plot in" :options="targets" inline />
  </section>
</template>

<style scoped>
.browser {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(200px, 22%, 320px);
  border-right: var(--line);
}

.head,
.none {
  gap: 6px;
  padding: var(--space-2) var(--space-3) var(--space-1);
}

.line {
  display: flex;
  align-items: center;
  gap: 6px;
  width: 100%;
  height: 100%;
  padding: 0 var(--space-3) 0 var(--space-2);
  font-size: 12px;
  white-space: nowrap;
  cursor: pointer;
}

.line:hover {
  background: var(--raised);
}

.topic {
  font-weight: 500;
}

.own {
  font: 11.5px var(--mono);
}

.entry {
  padding-left: 27px;
}

.badge {
  --tone: var(--accent);
  padding: 0 6px;
}

.foot {
  padding: var(--space-2) var(--space-3);
  border-top: var(--line);
  white-space: nowrap;
}

.foot :deep(select) {
  flex: 1;
  width: 0;
}
</style>
