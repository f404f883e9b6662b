<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue';
import { GESTURES, SHORTCUTS } from './shortcuts.ts';

const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
const rows = [...Object.values(SHORTCUTS).map((row) => ({ ...row, keys: row.keys[0] })), ...GESTURES];
const groups = ['Anywhere', 'On a fault', 'Time', 'Replay'].map((name) => ({
  name,
  rows: rows.filter((row) => row.group === name),
}));
const keysOf = (chord: string): string[] => chord.replace('Mod', modifier).split(/\+(?=.)/);
</script>

<template>
  <AppDialog title="Shortcuts" :width="760">
    <div class="groups">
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
  columns: 2;
  column-gap: 40px;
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
