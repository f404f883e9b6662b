<script setup lang="ts">
/** The names of the shades. They lie over the curves, so that none strikes them through. */
import type { Shade } from './curve.ts';
import { inSight, placeOver } from './placement.ts';

defineProps<{ shades: readonly Shade[] }>();
</script>

<template>
  <div v-for="(shade, index) in inSight(shades)" :key="index" class="span" :style="placeOver(shade)">
    <p v-if="shade.label" class="truncate" :class="shade.colour" :style="{ '--shade': `var(--${shade.colour})` }">
      {{ shade.label }}
    </p>
  </div>
</template>

<style scoped>
.span {
  position: absolute;
  inset: 0;
  display: flex;
  align-items: center;
  justify-content: center;
  container-type: inline-size;
  pointer-events: none;
}

p {
  padding: 0 var(--space-1);
  background: color-mix(in srgb, var(--shade) 14%, var(--surface));
  font-size: 11px;
  font-weight: 500;
  line-height: 13px;
}

/* The least eigenvalue runs through the middle of a weak window, and along the bottom of an unobservable one. */
.weak {
  align-self: flex-end;
  margin-bottom: 2px;
}

@container (width < 110px) {
  p {
    display: none;
  }
}
</style>
