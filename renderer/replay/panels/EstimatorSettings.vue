<script setup lang="ts">
/** Every setting of the estimator, with its unit, its meaning and the value that it has for this log. */
import { computed } from 'vue';
import type { SettingInUse } from '../../../src/analysis/replay/result.ts';
import type { SettingValue } from '../../../src/estimation/estimator.ts';
import CheckField from '../../components/CheckField.vue';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { useScenario } from '../../stores/scenario.ts';
import { useReplay } from '../replay-state.ts';

const scenario = useScenario();
const { summary } = useReplay();

const settings = computed(() => (summary.value?.estimator === scenario.draft.estimator ? summary.value.settings : []));
const isChanged = ({ name }: SettingInUse): boolean => name in scenario.draft.settings;
const shortened = (value: SettingValue): number => Number(Number(value).toPrecision(3));

/** A scenario file may give a value as text, so the replay's reading of it comes first. */
function valueOf(setting: SettingInUse): SettingValue {
  const wanted = scenario.draft.settings[setting.name] ?? setting.defaultValue;
  return typeof wanted === typeof setting.defaultValue ? wanted : setting.value;
}

function set({ name, defaultValue }: SettingInUse, value: SettingValue | null): void {
  const others = Object.entries(scenario.draft.settings).filter(([other]) => other !== name);
  const own = value === null || value === defaultValue ? [] : [[name, value]];
  scenario.edit({ settings: Object.fromEntries([...others, ...own]) });
}
</script>

<template>
  <section aria-label="Estimator settings">
    <div class="row">
      <h3 class="eyebrow grow">Settings of {{ scenario.draft.estimator }}</h3>
      <button
        v-if="Object.keys(scenario.draft.settings).length"
        type="button"
        class="link small"
        @click="scenario.edit({ settings: {} })"
      >
        Reset all
      </button>
    </div>
    <p v-if="settings.length === 0" class="muted small">
      They come from the log, and are shown once it has been replayed.
    </p>
    <div v-for="setting in settings" :key="setting.name" class="setting" :class="{ changed: isChanged(setting) }">
      <CheckField
        v-if="typeof setting.defaultValue === 'boolean'"
        :label="setting.label"
        :model-value="valueOf(setting) === true"
        @update:model-value="set(setting, $event)"
      />
      <SelectField
        v-else-if="setting.choices"
        :label="setting.label"
        :options="setting.choices.map((value) => ({ value, label: value }))"
        :model-value="String(valueOf(setting))"
        @update:model-value="set(setting, $event)"
      />
      <NumberField
        v-else
        :label="setting.label"
        :unit="setting.unit"
        :min="setting.range?.[0]"
        :max="setting.range?.[1]"
        :placeholder="String(shortened(setting.defaultValue))"
        :model-value="isChanged(setting) ? Number(valueOf(setting)) : shortened(setting.defaultValue)"
        @update:model-value="set(setting, $event)"
      />
      <p class="muted small">{{ setting.meaning }}</p>
    </div>
  </section>
</template>

<style scoped>
.setting {
  display: grid;
  gap: 2px;
  margin: 0 0 var(--space-1) -8px;
  padding-left: 6px;
  border-left: 2px solid transparent;
}

.setting :deep(.field-label) {
  color: var(--text);
  font-size: inherit;
}

.changed {
  border-color: var(--accent);
}
</style>
