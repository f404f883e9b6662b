<script setup lang="ts">
import { PencilLine, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Note } from '../../../src/library/records.ts';
import AppButton from '../../components/AppButton.vue';
import { useFlight } from '../../stores/flight.ts';
import { useShell } from '../../stores/shell.ts';
import { useTimeline } from '../../stores/timeline.ts';
import NoteForm from './NoteForm.vue';

type Pin = Pick<Note, 'startS' | 'endS'>;

const [flight, timeline, shell] = [useFlight(), useTimeline(), useShell()];
const editedId = ref<number | null>(null);
const pin = computed((): Pin => timeline.selection ?? { startS: timeline.cursorS, endS: null });

const pinText = ({ startS, endS }: Pin): string =>
  endS === null ? timeline.format(startS, 1) : timeline.formatInterval({ startS, endS }, 1);

const add = (text: string): Promise<void> => flight.saveNote({ ...pin.value, text });

async function change(note: Note, text: string): Promise<void> {
  await flight.saveNote({ ...note, text });
  editedId.value = null;
}

function show({ startS, endS }: Note): void {
  timeline.select(startS, endS ?? startS);
  timeline.moveCursor(startS);
}

async function remove(note: Note): Promise<void> {
  const question = {
    title: `Delete the note at ${pinText(note)}?`,
    text: 'It cannot be brought back.',
    action: 'Delete',
  };
  if (await shell.confirm(question)) await flight.removeNote(note.id);
}
</script>

<template>
  <NoteForm id="new-note" label="What do you see here?" action="Add note" :save="add">At {{ pinText(pin) }}</NoteForm>
  <ul v-if="flight.notes.length" class="stack" aria-label="Notes">
    <li v-for="note in flight.notes" :key="note.id">
      <div class="head">
        <button type="button" class="link grow numeric" @click="show(note)">{{ pinText(note) }}</button>
        <AppButton
          variant="quiet"
          small
          :icon="PencilLine"
          label="Edit the note"
          :pressed="editedId === note.id"
          @click="editedId = editedId === note.id ? null : note.id"
        />
        <AppButton variant="quiet" small :icon="Trash2" label="Delete the note" @click="remove(note)" />
      </div>
      <NoteForm
        v-if="editedId === note.id"
        label="Note"
        action="Save"
        :text="note.text"
        :save="(text) => change(note, text)"
      />
      <p v-else>{{ note.text }}</p>
    </li>
  </ul>
  <p v-else class="muted small">
    Click a chart to pin a note to that moment, or drag to pin it to a range. Notes stay with the flight and are printed
    in the report.
  </p>
</template>

<style scoped>
li {
  padding-left: var(--space-2);
  border-left: 3px solid var(--note);
}

.head {
  display: flex;
  align-items: center;
}

li p {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
