<script setup lang="ts">
import { Download, Trash2, Upload } from '@lucide/vue';
import { computed, ref } from 'vue';
import { fromFile, layoutOf, panelsOf, toFile, type Layout } from '../../src/analysis/plots/layout.ts';
import { countOf } from '../../src/base/words.ts';
import { saveText } from '../api/downloads.ts';
import { pickFiles } from '../api/files.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useLatest } from '../composables/query.ts';
import { useShell } from '../stores/shell.ts';
import type { Panels } from './panels.ts';

const { panels } = defineProps<{ panels: Panels }>();
const emit = defineEmits<{ close: [] }>();
const shell = useShell();

const changes = ref(0);
const stored = useLatest(
  () => changes.value,
  () => listValues('layouts'),
);
const saved = computed(() =>
  Object.entries(stored.data ?? {}).map(([name, value]) => {
    const layout = fromFile(value) ?? [];
    const here = panelsOf(layout, panels.catalogue);
    return { name, layout, here, missing: layout.flat().length - here.flat().length };
  }),
);

const typed = ref('');
const problem = ref('');
const isTaken = (name: string): boolean => saved.value.some((one) => one.name === name);

async function put(name: string, layout: Layout | null): Promise<void> {
  await putValue('layouts', name, layout && toFile(layout));
  changes.value++;
}

async function save(): Promise<void> {
  await put(typed.value.trim(), layoutOf(panels.all ?? []));
  typed.value = '';
}

async function remove(name: string): Promise<void> {
  const question = { title: `Delete the layout ${name}?`, text: 'This cannot be undone.', action: 'Delete' };
  if (await shell.confirm(question)) await put(name, null);
}

async function importFile(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json' });
  if (!file) return;
  const layout = await file
    .text()
    .then(JSON.parse)
    .then(fromFile, () => null);
  problem.value = layout ? '' : `${file.name} is not a layout. Choose a file that was exported from this list.`;
  let name = file.name.replace(/(\.layout)?\.json$/i, '');
  while (isTaken(name)) name += ' (copy)';
  if (layout) await put(name, layout);
}

function open(here: Parameters<Panels['replace']>[0]): void {
  panels.replace(here);
  emit('close');
}
</script>

<template>
  <AppDialog title="Layouts" :width="520" @close="emit('close')">
    <div class="stack">
      <form class="row" @submit.prevent="save">
        <input
          v-model="typed"
          class="grow"
          aria-label="Name"
          placeholder="A name for the panels in sight"
          maxlength="80"
        />
        <AppButton type="submit" variant="primary" :disabled="!typed.trim() || !panels.all?.length">
          {{ isTaken(typed.trim()) ? 'Replace' : 'Save' }}
        </AppButton>
      </form>
      <NoticeBox v-if="problem" tone="bad">{{ problem }}</NoticeBox>
      <ul v-if="saved.length" aria-label="Saved layouts">
        <li v-for="{ name, layout, here, missing } in saved" :key="name" class="row">
          <span class="grow">
            <strong class="name truncate">{{ name }}</strong>
            <span class="muted small">
              {{ countOf(layout.length, 'panel') }}{{ missing ? `; this log lacks ${countOf(missing, 'field')}` : '' }}
            </span>
          </span>
          <AppButton small :aria-label="`Open ${name}`" :disabled="!here.length" @click="open(here)">Open</AppButton>
          <AppButton
            variant="quiet"
            small
            :icon="Download"
            :label="`Export ${name}`"
            @click="saveText(`${name}.layout.json`, JSON.stringify(toFile(layout), null, 2))"
          />
          <AppButton variant="quiet" small :icon="Trash2" :label="`Delete ${name}`" @click="remove(name)" />
        </li>
      </ul>
      <p v-else class="muted">No layout is saved yet. A saved layout opens on any flight that has its fields.</p>
    </div>
    <template #footer>
      <AppButton :icon="Upload" @click="importFile">Import…</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
li {
  padding: 6px 0;
}

li + li {
  border-top: 1px solid var(--grid);
}

.name {
  display: block;
}
</style>
