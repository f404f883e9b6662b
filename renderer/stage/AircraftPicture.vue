<script setup lang="ts">
/** The aircraft in 3D, or on flat instruments where there is no WebGL. The slots are the keys above and below it. */
import { ref } from 'vue';
import AircraftCanvas from './AircraftCanvas.vue';
import type { Look } from './aircraft-scene.ts';
import FlatInstruments from './FlatInstruments.vue';
import type { Poses } from './poses.ts';

defineProps<{ poses: Poses; look: Look }>();
const hasWebGl = ref(true);
</script>

<template>
  <section aria-label="Aircraft">
    <AircraftCanvas v-if="hasWebGl" :poses :look @unavailable="hasWebGl = false" />
    <FlatInstruments v-else :poses :look />
    <ul class="key top muted">
      <slot />
    </ul>
    <p class="key bottom muted"><slot name="below" /></p>
  </section>
</template>

<style scoped>
.key {
  position: absolute;
  left: 10px;
  font-size: 11px;
  pointer-events: none;
}

.top {
  top: 8px;
  display: flex;
  gap: 10px;
}

.bottom {
  bottom: 5px;
}
</style>
