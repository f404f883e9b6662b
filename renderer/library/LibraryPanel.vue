<script setup lang="ts">
import { FilePlus2, FolderOpen, Keyboard, Moon, Sun } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { countOf } from '../../src/base/words.ts';
import AppButton from '../components/AppButton.vue';
import SearchField from '../components/SearchField.vue';
import VirtualList from '../components/VirtualList.vue';
import logo from '../shell/logo.svg';
import { useAccounts } from '../stores/accounts.ts';
import { useFlight } from '../stores/flight.ts';
import { useImports } from '../stores/imports.ts';
import { useLibrary } from '../stores/library.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import { searchFlights } from './flight-words.ts';
import FlightRow from './FlightRow.vue';
import ImportProgress from './ImportProgress.vue';
import { filterFlights, FILTERS, ORDERS } from './triage.ts';
import TriageControls from './TriageControls.vue';

const [library, imports, flight] = [useLibrary(), useImports(), useFlight()];
const [preferences, shell, accounts] = [usePreferences(), useShell(), useAccounts()];
const panel = useTemplateRef('panel');
const search = ref('');
const filter = ref('');
const found = computed(() => {
  const kept = filterFlights(
    library.flights,
    FILTERS.find(({ label }) => label === filter.value),
  );
  return [...searchFlights(kept, search.value)].sort(ORDERS[preferences.choices.libraryOrder]);
});

const list = useTemplateRef('list');
watch(
  [() => flight.details?.id, list],
  ([openId]) => {
    const index = found.value.findIndex(({ id }) => id === openId);
    if (index >= 0) list.value?.reveal(index);
  },
  { flush: 'post' },
);

// The command line may have imported logs while the window was behind.
addEventListener('focus', () => void library.refresh().catch(() => undefined));

/** The arrows move through the flights, so that Tab need not pass a thousand of them. */
function moveFocus({ target }: KeyboardEvent, step: number): void {
  const from = found.value.findIndex(({ id }) => String(id) === (target as HTMLElement).dataset.flight);
  const selector = from < 0 ? '[data-flight]' : `[data-flight="${found.value[from + step]?.id}"]`;
  panel.value?.querySelector<HTMLElement>(selector)?.focus();
}

/** The focus leaves the search, where the shortcuts would be typed as text. */
async function openFirst(): Promise<void> {
  if (found.value.length === 0) return;
  const [{ id }] = found.value;
  panel.value?.querySelector<HTMLElement>(`[data-flight="${id}"]`)?.focus();
  if (id !== flight.details?.id) await flight.open(id);
}
</script>

<template>
  <nav ref="panel" aria-label="Flights">
    <div class="brand row">
      <button type="button" class="home row grow" title="Go to the welcome page and its demos" @click="flight.close()">
        <img :src="logo" alt="" width="20" height="20" />
        <strong>Plumbline</strong>
      </button>
      <AppButton variant="quiet" small :icon="Keyboard" label="Shortcuts" @click="shell.dialog = 'shortcuts'" />
      <AppButton
        variant="quiet"
        small
        :icon="preferences.theme === 'dark' ? Sun : Moon"
        :label="preferences.theme === 'dark' ? 'Light theme' : 'Dark theme'"
        @click="preferences.toggleTheme()"
      />
    </div>
    <div class="actions row">
      <AppButton class="open" :icon="FilePlus2" @click="imports.choose('files')">Open logs…</AppButton>
      <AppButton :icon="FolderOpen" label="Open a folder" @click="imports.choose('folder')" />
    </div>
    <div class="flights" @keydown.down.prevent="moveFocus($event, 1)" @keydown.up.prevent="moveFocus($event, -1)">
      <SearchField
        v-if="library.flights.length"
        id="flight-search"
        v-model="search"
        label="Search flights"
        @keydown.enter.prevent="openFirst"
      />
      <TriageControls
        v-if="library.flights.length > 1 || filter"
        v-model:filter="filter"
        v-model:order="preferences.choices.libraryOrder"
        @keydown.down.stop
        @keydown.up.stop
      />
      <VirtualList
        v-if="found.length"
        ref="list"
        v-slot="{ item }"
        class="grow"
        label="Flight list"
        :items="found"
        :row-height="60"
      >
        <FlightRow :key="item.id" :entry="item" />
      </VirtualList>
      <p v-else class="nothing muted">
        {{
          search || filter
            ? 'No flight matches. Try part of a name, a firmware, a date or a cause.'
            : 'The logs that you open are kept here.'
        }}
      </p>
    </div>
    <footer v-if="imports.progress && flight.details"><ImportProgress class="importing" /></footer>
    <footer v-else-if="library.flights.length" class="muted small">
      <p>{{ search || filter ? `${found.length} of ` : '' }}{{ countOf(library.flights.length, 'flight') }}</p>
      <p v-if="accounts.waiting.length" class="row">
        <span class="grow">{{ accounts.waiting.length.toLocaleString('en-US') }} to investigate</span>
        <button type="button" class="link" @click="accounts.isPaused = !accounts.isPaused">
          {{ accounts.isPaused ? 'Resume' : 'Hold' }}
        </button>
      </p>
    </footer>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(196px, 14.5vw, 280px);
  border-right: var(--line);
  background: var(--canvas);
}

.brand {
  gap: 2px;
  height: 42px;
  padding: 6px var(--space-2) 0 var(--space-3);
}

.home {
  font-size: 14px;
}

.actions {
  gap: 6px;
  padding: var(--space-1) var(--space-3) 6px;
}

.actions .open {
  flex: 1;
}

.flights {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

#flight-search {
  margin: 0 var(--space-3) var(--space-2);
}

.nothing,
footer {
  padding: var(--space-2) 14px;
}

.importing {
  flex-wrap: wrap;
}

.importing :deep(.truncate) {
  width: 100%;
}
</style>
