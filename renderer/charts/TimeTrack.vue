<script setup lang="ts">
/** A named strip that lines up with the charts. Listeners and attributes go to the strip. */
import CursorLayer from './CursorLayer.vue';
import { hoverListeners } from './gestures.ts';

defineOptions({ inheritAttrs: false });
const { height = 20 } = defineProps<{ label: string; height?: number }>();
</script>

<template>
  <div class="time-track" :style="{ height: `${height}px` }">
    <span class="name truncate muted"
      ><slot name="label">{{ label }}</slot></span
    >
    <div class="strip" v-bind="$attrs" v-on="hoverListeners">
      <slot />
      <CursorLayer />
    </div>
  </div>
</template>

<style scoped>
.time-track {
  display: grid;
  flex: none;
  grid-template-columns: var(--track-left) 1fr;
  padding-right: var(--track-right);
  font-size: 10.5px;
  user-select: none;
}

.name {
  align-self: center;
  padding-right: 9px;
  text-align: right;
}

.strip {
  position: relative;
  touch-action: pan-y;
}
</style>
