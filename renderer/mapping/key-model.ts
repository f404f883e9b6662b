import { computed, type Ref, type WritableComputedRef } from 'vue';
import type { Mapping } from '../../src/formats/csv/mapping.ts';

/** One key of the mapping, for `v-model`. Its `fallback` is not stored. */
export function keyModel<Key extends keyof Mapping, Fallback>(
  mapping: Ref<Mapping>,
  key: Key,
  fallback: Fallback,
): WritableComputedRef<NonNullable<Mapping[Key]> | Fallback> {
  return computed({
    get: () => mapping.value[key] ?? fallback,
    set: (value) => (mapping.value = { ...mapping.value, [key]: value === fallback ? undefined : value }),
  });
}
