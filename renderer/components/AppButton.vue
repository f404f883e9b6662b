<script setup lang="ts">
import type { Component } from 'vue';

const {
  variant = 'plain',
  type = 'button',
  pressed = undefined,
} = defineProps<{
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  type?: 'button' | 'submit';
  icon?: Component;
  /** Names a button that shows only its icon. */
  label?: string;
  small?: boolean;
  pressed?: boolean;
}>();
</script>

<template>
  <button
    :type
    class="button"
    :class="[variant, { compact: small, square: !$slots.default }]"
    :aria-label="label"
    :title="label"
    :aria-pressed="pressed"
  >
    <component :is="icon" v-if="icon" :size="small ? 14 : 15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  font-weight: 500;
  white-space: nowrap;
}

.compact {
  --control-height: 24px;
  padding: 0 var(--space-2);
  font-size: 12px;
}

.square {
  width: var(--control-height);
  padding: 0;
}

.quiet {
  border-color: transparent;
  background: none;
  color: var(--muted);
}

.button:where(.plain, .quiet):hover:enabled {
  background: var(--raised);
  color: var(--text);
}

.button[aria-pressed='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}

.primary,
.danger {
  border-color: transparent;
  background: var(--accent);
  color: var(--surface);
  outline-offset: 1px;
}

.danger {
  background: var(--bad);
}

.button:where(.primary, .danger):hover:enabled {
  filter: brightness(1.1);
}
</style>
