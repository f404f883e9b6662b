<script setup lang="ts">
/** Explains the words in its slot on hover or focus, from the glossary or with its own `text`. */
import { useId, useTemplateRef } from 'vue';
import { GLOSSARY, type Term } from './glossary.ts';

defineProps<{ term?: Term; text?: string }>();

const MARGIN_PX = 8;
const id = useId();
const tip = useTemplateRef('tip');

function show(event: Event): void {
  if (!tip.value) return;
  tip.value.togglePopover(true);
  const words = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const { offsetWidth, offsetHeight, style } = tip.value;
  const fitsBelow = words.bottom + offsetHeight + 2 * MARGIN_PX < innerHeight;
  style.left = `${Math.min(words.left, innerWidth - offsetWidth - MARGIN_PX)}px`;
  style.top = `${fitsBelow ? words.bottom + MARGIN_PX : words.top - offsetHeight - MARGIN_PX}px`;
}

function hide(): void {
  tip.value?.togglePopover(false);
}
</script>

<template>
  <span>
    <span
      class="term"
      tabindex="0"
      :aria-describedby="id"
      @pointerenter="show"
      @focus="show"
      @pointerleave="hide"
      @blur="hide"
      @keydown.esc="hide"
      ><slot
    /></span>
    <span :id ref="tip" class="tip popup" role="tooltip" popover="manual">{{ term ? GLOSSARY[term] : text }}</span>
  </span>
</template>

<style scoped>
.term {
  outline-offset: 1px;
  text-decoration: underline dotted color-mix(in srgb, var(--muted) 70%, transparent);
  text-underline-offset: 3px;
  cursor: help;
}

.tip {
  inset: auto;
  margin: 0;
  font-weight: 400;
  letter-spacing: normal;
  text-align: left;
  text-transform: none;
  white-space: normal;
  pointer-events: none;
}
</style>
