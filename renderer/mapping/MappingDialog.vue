<script setup lang="ts">
/** Asks what the columns of a CSV file hold, starting from the reader's guess. */
import { Download } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import type { Mapping, MappingPreview } from '../../src/formats/csv/mapping.ts';
import type { Quantity } from '../../src/formats/csv/roles.ts';
import { saveText } from '../api/downloads.ts';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import type { Choice } from '../components/choice.ts';
import NoticeBox from '../components/NoticeBox.vue';
import NumberField from '../components/NumberField.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import FileFields from './FileFields.vue';
import { attitudeFormOf, completed, isUsed, obstacleOf, withAttitudeForm, type AttitudeForm } from './form.ts';
import FrameFields from './FrameFields.vue';
import { keyModel } from './key-model.ts';
import { useObjections, type MappingCheck } from './objections.ts';
import PreviewTable from './PreviewTable.vue';
import QuantityRow from './QuantityRow.vue';
import SavedMappings from './SavedMappings.vue';

const SENSORS: readonly Quantity[] = ['gyro', 'accel', 'mag'];
const OTHERS: readonly Quantity[] = [
  'airspeed',
  'velocity',
  'baro_alt',
  'range',
  'position',
  'alt',
  'current',
  'landmark',
];
const ATTITUDE_FORMS: readonly Choice<AttitudeForm>[] = [
  { value: 'none', label: 'None' },
  { value: 'w-first', label: 'Quaternion, w first' },
  { value: 'w-last', label: 'Quaternion, w last' },
  { value: 'euler', label: 'Euler angles' },
];

const { preview, check } = defineProps<{ preview: MappingPreview; message: string; check?: MappingCheck }>();
const emit = defineEmits<{ confirm: [mapping: Mapping]; cancel: [] }>();

const mapping = shallowRef(preview.guess);
const attitude = ref<AttitudeForm>('none');
const problem = ref('');
const rateHz = keyModel(mapping, 'rateHz', null);

const roles = computed(() => preview.roles ?? 'all');
const result = computed(() => completed(mapping.value, roles.value));
const obstacle = computed(() => obstacleOf(mapping.value, preview));
const othersInUse = computed(() => OTHERS.filter((quantity) => isUsed(mapping.value, quantity)).length);
const asksAboutFile = computed(
  () => roles.value === 'none' || Boolean(preview.guess.decimalMark ?? preview.guess.dateOrder),
);

// Another delimiter or encoding gives other columns, which the reader has to show first.
const needsRereading = computed(() =>
  (['delimiter', 'encoding'] as const).some((key) => mapping.value[key] !== preview.guess[key]),
);

function load(loaded: Mapping): void {
  mapping.value = loaded;
  attitude.value = attitudeFormOf(loaded, preview.columns);
}
watch(() => preview.guess, load, { immediate: true });
watch(mapping, (changed) => {
  if (isUsed(changed, 'quaternion') && changed.columns?.ref_qw && changed.columns.ref_qx) {
    attitude.value = attitudeFormOf(changed, preview.columns);
  }
});

const objections = useObjections(() => (roles.value === 'all' && obstacle.value === null ? result.value : null), check);
const action = computed(
  () => `${preview.isStored ? 'Apply' : 'Open'}${objections.sentences.length > 0 ? ' anyway' : ''}`,
);

/** An objection that arrives after the click has not been seen, so it takes another. */
async function confirm(): Promise<void> {
  const [confirmed, seen] = [result.value, objections.sentences];
  await objections.settled;
  if (result.value === confirmed && objections.sentences.every((sentence) => seen.includes(sentence)))
    emit('confirm', confirmed);
}

function chooseAttitude(form: AttitudeForm): void {
  attitude.value = form;
  mapping.value = withAttitudeForm(mapping.value, form, preview.columns);
}

function exportFile(): void {
  const fileName = `${preview.fileName.replace(/\.\w+$/, '')}.mapping.json`;
  saveText(fileName, `${JSON.stringify(result.value, null, 2)}\n`).catch((error) => (problem.value = messageOf(error)));
}
</script>

<template>
  <AppDialog :title="`What does ${preview.fileName} hold?`" :width="920" @close="emit('cancel')">
    <div class="stack mapping">
      <NoticeBox v-if="preview.reason">{{ preview.reason }} Check the guess below.</NoticeBox>
      <NoticeBox v-else-if="message" tone="bad">{{ message }}</NoticeBox>
      <p v-else class="muted">
        The library holds the table, so the file is not needed. Notes and scenarios are kept as they are.
      </p>
      <NoticeBox v-if="problem" tone="bad">{{ problem }}</NoticeBox>
      <PreviewTable :preview :mapping />

      <template v-if="roles !== 'none'">
        <QuantityRow v-model="mapping" quantity="time" :columns="preview.columns">
          <NumberField
            v-if="!mapping.columns?.time"
            v-model="rateHz"
            inline
            label="or rows at"
            unit="Hz"
            :min="0.001"
            placeholder=""
          />
        </QuantityRow>
        <QuantityRow
          v-for="quantity in roles === 'all' ? SENSORS : []"
          :key="quantity"
          v-model="mapping"
          :quantity
          :columns="preview.columns"
        />
        <div class="row">
          <span class="caption">Reference attitude</span>
          <SegmentedControl
            label="Reference attitude"
            :options="ATTITUDE_FORMS"
            :model-value="attitude"
            @update:model-value="chooseAttitude"
          />
        </div>
        <QuantityRow
          v-if="attitude !== 'none'"
          v-model="mapping"
          :quantity="attitude === 'euler' ? 'euler' : 'quaternion'"
          :columns="preview.columns"
        />
      </template>

      <template v-if="roles === 'all'">
        <div class="stack ruled"><FrameFields v-model="mapping" :attitude /></div>
        <details class="ruled">
          <summary>
            Other sensors
            <span class="muted">airspeed, GNSS, barometer, range: {{ othersInUse || 'none' }} in use</span>
          </summary>
          <div class="stack">
            <QuantityRow
              v-for="quantity in OTHERS"
              :key="quantity"
              v-model="mapping"
              :quantity
              :columns="preview.columns"
            />
          </div>
        </details>
      </template>
      <details v-if="!preview.isStored" :class="{ ruled: roles === 'attitude' }" :open="asksAboutFile">
        <summary>How the file is written <span class="muted">delimiter, decimal mark, encoding, dates</span></summary>
        <FileFields v-model="mapping" />
      </details>
      <div class="objections" role="status" :aria-busy="objections.isChecking">
        <NoticeBox v-if="objections.sentences.length > 0" tone="caution">
          <p v-for="sentence in objections.sentences" :key="sentence">{{ sentence }}</p>
        </NoticeBox>
      </div>
    </div>

    <template #footer>
      <SavedMappings :mapping="result" @load="load" @problem="problem = $event">
        <AppButton variant="quiet" :icon="Download" label="Export as a file for --mapping" @click="exportFile" />
      </SavedMappings>
      <span class="obstacle small" role="status">{{ obstacle }}</span>
      <AppButton @click="emit('cancel')">Cancel</AppButton>
      <AppButton
        v-if="needsRereading && obstacle"
        variant="primary"
        @click="emit('confirm', completed(mapping, 'none'))"
        >Read again</AppButton
      >
      <AppButton v-else variant="primary" :disabled="obstacle !== null" @click="confirm">{{ action }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.mapping {
  --label-width: 116px;
  gap: 6px;
}

.mapping > :is(.notice, .preview) {
  margin-bottom: var(--space-1);
}

.caption {
  width: calc(var(--label-width) + 34px);
}

.ruled {
  margin-top: var(--space-1);
  padding-top: var(--space-2);
  border-top: var(--line);
}

summary > span {
  margin-left: var(--space-1);
}

details[open] {
  margin-bottom: var(--space-1);
}

details[open] > summary {
  margin-bottom: var(--space-2);
}

/* In sight however the form is scrolled. */
.objections {
  position: sticky;
  bottom: 0;
}

.objections[aria-busy='true'] p {
  color: var(--muted);
}

.obstacle {
  max-width: 240px;
  color: var(--caution);
  text-align: right;
}
</style>
