<script setup lang="ts">
import { FilePlus2, Play, TrendingDown } from '@lucide/vue';
import { FORMATS_BY_RANK } from '../../src/formats/formats.ts';
import AppButton from '../components/AppButton.vue';
import logo from '../shell/logo.svg';
import { useImports } from '../stores/imports.ts';
import { useLibrary } from '../stores/library.ts';
import ImportProgress from './ImportProgress.vue';

const [imports, library] = [useImports(), useLibrary()];

const ORIGINS = FORMATS_BY_RANK.flatMap(({ origin }) => (origin ? [origin] : []));
</script>

<template>
  <div class="welcome">
    <img :src="logo" alt="" width="52" height="52" />
    <h1>Find out what happened to an aircraft</h1>
    <p class="muted">
      Open a log to read how the flight ended, and whether a sensor, the estimator, a motor or a command was to blame.
      {{ library.flights.length ? 'Choose a flight from the list, or open another.' : '' }}
    </p>
    <div class="actions row">
      <ImportProgress v-if="imports.progress" class="grow" />
      <template v-else>
        <AppButton
          :variant="library.flights.length ? 'plain' : 'primary'"
          :icon="TrendingDown"
          title="A simulated quadrotor falls in the middle of its mission"
          @click="imports.importDemo({ crash: true })"
        >
          Try the demo crash
        </AppButton>
        <AppButton
          :icon="Play"
          title="A sound flight, and what losing two compass axes would have cost"
          @click="imports.importDemo()"
        >
          Try the demo flight
        </AppButton>
        <AppButton :icon="FilePlus2" @click="imports.choose('files')">Open your own log…</AppButton>
      </template>
    </div>
    <div class="formats">
      <p>Or drop logs anywhere in this window. Nothing leaves this machine.</p>
      <dl>
        <template v-for="[name, where] in ORIGINS" :key="name">
          <dt>{{ name }}</dt>
          <dd class="muted">{{ where }}</dd>
        </template>
      </dl>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  flex-direction: column;
  gap: var(--space-3);
  width: 520px;
  margin: auto;
  padding-bottom: 6vh;
}

h1 {
  max-width: 360px;
  margin-top: var(--space-2);
  font-size: 26px;
  letter-spacing: -0.02em;
  line-height: 1.2;
  text-wrap: balance;
}

h1 + p {
  font-size: var(--font-large);
}

.actions {
  --control-height: 34px;
  height: 34px;
  margin: var(--space-3) 0 var(--space-4);
}

.formats {
  padding-top: var(--space-4);
  border-top: var(--line);
}

dl {
  display: grid;
  grid-template-columns: 84px 1fr;
  gap: 2px;
  margin-top: var(--space-3);
}

dt {
  font-weight: 500;
}
</style>
