<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue';
import { GESTURES, SHORTCUTS } from './shortcuts.ts';

const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
const rows = [...Object.values(SHORTCUTS).map((row) => ({ ...row, keys: row.keys[0] })), ...GESTURES];
const groups = ['Anywhere', 'Views', 'Time', 'Replay', 'On a fault'].map((name) => ({
  name,
  rows: rows.filter((row) => row.group === name),
}));
const keysOf = (chord: string): string[] => chord.replace('Mod', modifier).split(/\+(?=.)/);
</script>

<template>
  <AppDialog title="Shortcuts" :width="1040">
    <div class="groups" tabindex="0" role="group" aria-label="Keys">
      <section v-for="group in groups" :key="group.name">
        <h3 class="eyebrow">{{ group.name }}</h3>
        <dl>
          <div v-for="row in group.rows" :key="row.does" class="row">
            <dt class="grow">{{ row.does }}</dt>
            <dd>
              <kbd v-for="key in keysOf(row.keys)" :key>{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.groups {
  columns: 280px;
  column-gap: 32px;
}

section {
  padding-top: var(--space-3);
  break-inside: avoid;
}

.row {
  height: 26px;
  border-bottom: 1px solid var(--grid);
}

dd {
  display: flex;
  gap: 3px;
}
</style>
