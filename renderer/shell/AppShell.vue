<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import LibraryPanel from '../library/LibraryPanel.vue';
import WelcomePage from '../library/WelcomePage.vue';
import { useAccounts } from '../stores/accounts.ts';
import { useFlight } from '../stores/flight.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useCommands } from './commands.ts';
import DropZone from './DropZone.vue';
import FlightPage from './FlightPage.vue';
import ShellDialogs from './ShellDialogs.vue';
import { start } from './start.ts';
import ToastList from './ToastList.vue';

const [flight, preferences, accounts] = [useFlight(), usePreferences(), useAccounts()];
const mayHaveCrashed = computed(
  () => flight.details && (accounts.account?.investigation.outcome ?? 'crashed') === 'crashed',
);
const started = ref(false);
const problem = ref('');
const reload = (): void => location.reload();

useCommands();
start().then(
  () => (started.value = true),
  (error) => (problem.value = messageOf(error)),
);
watchEffect(() => (document.title = flight.details ? `${flight.details.name} – Plumbline` : 'Plumbline'));
</script>

<template>
  <div class="shell" :class="{ 'no-green': mayHaveCrashed }">
    <main v-if="problem">
      <EmptyState error title="Plumbline could not open its library">
        {{ problem }}
        <template #actions><AppButton @click="reload">Try again</AppButton></template>
      </EmptyState>
    </main>
    <template v-else-if="started">
      <LibraryPanel v-show="preferences.choices.libraryShown || !flight.details" />
      <main :aria-busy="flight.openingId !== null">
        <FlightPage v-if="flight.details" :key="flight.details.id" :details="flight.details" />
        <WelcomePage v-else />
      </main>
      <DropZone />
    </template>
    <ShellDialogs />
    <ToastList />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  height: 100%;
}

/* Nothing may look well on a flight that crashed, nor before that is known. */
.no-green {
  --good: var(--unknown);
}

main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
</style>
