<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ExportDialog from '../export/ExportDialog.vue';
import { useFlight } from '../stores/flight.ts';
import { useImports } from '../stores/imports.ts';
import { useShell } from '../stores/shell.ts';
import QualityDialog from './QualityDialog.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';

const MappingDialog = defineAsyncComponent(() => import('../mapping/MappingDialog.vue'));
const [shell, imports, flight] = [useShell(), useImports(), useFlight()];
const close = (): null => (shell.dialog = null);
</script>

<template>
  <ShortcutsDialog v-if="shell.dialog === 'shortcuts'" @close="close" />
  <template v-if="flight.details">
    <ExportDialog v-if="shell.dialog === 'export'" :key="flight.details.id" @close="close" />
    <QualityDialog v-if="shell.dialog === 'quality'" :key="flight.details.id" @close="close" />
  </template>

  <MappingDialog
    v-if="imports.mappingQuestion"
    :preview="imports.mappingQuestion.preview"
    :message="imports.mappingQuestion.message"
    :check="imports.mappingQuestion.check"
    @confirm="imports.mappingQuestion.answer"
    @cancel="imports.mappingQuestion.answer(null)"
  />
  <AppDialog
    v-else-if="imports.problems.length && !imports.progress"
    :title="imports.problems.length === 1 ? 'This file did not open' : `${imports.problems.length} files did not open`"
    :width="560"
    @close="imports.problems = []"
  >
    <div class="stack">
      <NoticeBox v-for="(problem, index) in imports.problems" :key="index" tone="bad">{{ problem }}</NoticeBox>
    </div>
    <template #footer><AppButton autofocus @click="imports.problems = []">OK</AppButton></template>
  </AppDialog>

  <AppDialog v-if="shell.question" :title="shell.question.title" :width="420" @close="shell.question.answer(false)">
    <p>{{ shell.question.text }}</p>
    <template #footer>
      <AppButton autofocus @click="shell.question.answer(false)">Cancel</AppButton>
      <AppButton variant="danger" @click="shell.question.answer(true)">{{ shell.question.action }}</AppButton>
    </template>
  </AppDialog>
</template>
