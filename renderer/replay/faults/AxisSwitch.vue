<script setup lang="ts">
import { Check, X, Zap } from '@lucide/vue';
import { computed } from 'vue';
import { channelLabel, type Channel } from '../../../src/faults/fault.ts';
import { useScenario } from '../../stores/scenario.ts';
import { faultsOn, mended } from './fault-edits.ts';

const { channel, text } = defineProps<{ channel: Channel; text: string; disabled?: boolean }>();
const emit = defineEmits<{ fail: [] }>();
const scenario = useScenario();

const faults = computed(() => faultsOn(scenario.draft.faults, channel));
const icon = computed(() =>
  faults.value.length === 0 ? Check : faults.value.some(({ kind }) => kind === 'off') ? X : Zap,
);

function toggle(): void {
  if (faults.value.length) scenario.edit({ faults: mended(scenario.draft.faults, channel) });
  else emit('fail');
}
</script>

<template>
  <button
    type="button"
    role="switch"
    :aria-checked="faults.length === 0 && !disabled"
    :aria-label="channelLabel(channel)"
    :title="
      disabled ? 'This log does not have it' : `${faults.length ? 'Restore' : 'Switch off'} ${channelLabel(channel)}`
    "
    :disabled
    @click="toggle"
  >
    <component :is="icon" v-if="!disabled" :size="12" :stroke-width="2.5" aria-hidden="true" />
    {{ text }}
  </button>
</template>

<style scoped>
button {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: var(--space-1);
  height: 24px;
  padding: 0 6px;
  border: var(--line);
  border-radius: 5px;
  font-size: 12px;
  font-weight: 500;
}

button:hover:enabled {
  border-color: var(--muted);
}

svg {
  color: var(--healthy);
}

[aria-checked='false']:enabled {
  border-color: var(--whatIf);
  background: color-mix(in srgb, var(--whatIf) 20%, var(--surface));
}

[aria-checked='false'] svg {
  color: var(--whatIf);
}
</style>
