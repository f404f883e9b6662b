<script setup lang="ts">
/** Mappings kept in the library by name, for the next file from the same logger. */
import { Trash2 } from '@lucide/vue';
import { computed, onMounted, ref, shallowRef } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import { mappingSchema, type Mapping } from '../../src/formats/csv/mapping.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import AppButton from '../components/AppButton.vue';
import SelectField from '../components/SelectField.vue';

const { mapping } = defineProps<{ mapping: Mapping }>();
const emit = defineEmits<{ load: [mapping: Mapping]; problem: [message: string] }>();

const saved = shallowRef(new Map<string, Mapping>());
const chosen = ref<string | null>(null);
const name = ref('');
const choices = computed(() => [
  { value: null, label: saved.value.size > 0 ? 'Use a saved mapping…' : 'No saved mappings', disabled: true },
  ...[...saved.value.keys()].map((value) => ({ value, label: value })),
]);

async function refresh(change?: { name: string; value: Mapping | null }): Promise<void> {
  try {
    if (change) await putValue('mappings', change.name, change.value);
    const entries = Object.entries(await listValues('mappings'));
    saved.value = new Map(
      entries.flatMap(([key, value]) => {
        const parsed = mappingSchema.safeParse(value);
        return parsed.success ? [[key, parsed.data] as const] : [];
      }),
    );
    if (change) chosen.value = change.value ? change.name : null;
  } catch (error) {
    emit('problem', messageOf(error));
  }
}
onMounted(refresh);

function choose(key: string | null): void {
  const found = saved.value.get(key ?? '');
  [chosen.value, name.value] = [key, key ?? ''];
  if (found) emit('load', found);
}
</script>

<template>
  <form class="row grow" @submit.prevent="refresh({ name: name.trim(), value: mapping })">
    <SelectField
      class="saved"
      hide-label
      label="Saved mappings"
      :options="choices"
      :disabled="saved.size === 0"
      :model-value="chosen"
      @update:model-value="choose"
    />
    <AppButton
      v-if="chosen"
      variant="quiet"
      :icon="Trash2"
      :label="`Delete ${chosen}`"
      @click="refresh({ name: chosen, value: null })"
    />
    <input v-model="name" aria-label="Name to save the mapping under" placeholder="Name" maxlength="80" />
    <AppButton type="submit" :disabled="!name.trim()">Save</AppButton>
    <slot />
  </form>
</template>

<style scoped>
.saved {
  width: 176px;
}

input {
  width: 130px;
}
</style>
