<script setup lang="ts">
import type { ChartCurve } from './curve.ts';

defineProps<{ colour: ChartCurve['colour']; kind?: ChartCurve['style'] }>();
</script>

<template>
  <span class="swatch" :class="kind" :style="{ color: `var(--${colour})` }" />
</template>

<style scoped>
.swatch {
  display: inline-block;
  flex: none;
  width: 12px;
  border-top: 2.5px solid;
  vertical-align: middle;
}

.wide {
  border-top-width: 5px;
  opacity: 0.45;
}

.thin {
  border-top-width: 1px;
}

.dashed {
  border-top: 2px dashed;
}

.band {
  border-top-width: 9px;
  opacity: 0.3;
}
</style>
