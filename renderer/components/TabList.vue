<script setup lang="ts" generic="Name extends string">
import { useTemplateRef, type Component } from 'vue';

interface Tab {
  readonly value: Name;
  readonly label: string;
  readonly icon?: Component;
  /** Says that there is something to see. */
  readonly dot?: boolean;
}

const { tabs } = defineProps<{ label: string; panelId: string; tabs: readonly Tab[] }>();
const current = defineModel<Name>({ required: true });
const list = useTemplateRef('list');

function step(by: number): void {
  const index = (tabs.findIndex(({ value }) => value === current.value) + by + tabs.length) % tabs.length;
  current.value = tabs[index].value;
  list.value?.querySelectorAll('button')[index].focus();
}
</script>

<template>
  <div ref="list" class="tab-list" role="tablist" :aria-label="label" @keydown.left="step(-1)" @keydown.right="step(1)">
    <button
      v-for="tab in tabs"
      :key="tab.value"
      type="button"
      role="tab"
      :class="{ dot: tab.dot }"
      :aria-controls="panelId"
      :aria-selected="current === tab.value"
      :tabindex="current === tab.value ? 0 : -1"
      @click="current = tab.value"
    >
      <component :is="tab.icon" v-if="tab.icon" :size="14" aria-hidden="true" />
      {{ tab.label }}
    </button>
  </div>
</template>

<style scoped>
.tab-list {
  display: flex;
}

button {
  position: relative;
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
  padding: 0 var(--tab-padding, 10px);
  color: var(--muted);
  font-weight: 500;
}

button:hover,
[aria-selected='true'] {
  color: var(--text);
}

[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
}

.dot::after {
  content: '';
  position: absolute;
  top: 7px;
  right: -1px;
  width: 5px;
  height: 5px;
  border-radius: 50%;
  background: var(--accent);
}
</style>
