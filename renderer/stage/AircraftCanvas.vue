<script setup lang="ts">
import { onBeforeUnmount, onMounted, reactive, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { clamp } from '../../src/math/statistics.ts';
import { followDrag } from '../composables/drag.ts';
import { useSize } from '../composables/size.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { usePreferences } from '../stores/preferences.ts';
import type { AircraftScene, Look } from './aircraft-scene.ts';
import type { Poses } from './poses.ts';

const RADIANS_A_PIXEL = 0.01;
const KEY_TURN_RAD = 0.15;

const { poses, look } = defineProps<{ poses: Poses; look: Look }>();
const emit = defineEmits<{ unavailable: [] }>();

const { vehicle } = useOpenFlight().summary;
const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const { width, height } = useSize(canvas);
const scene = shallowRef<AircraftScene>();
const view = reactive({ bearingRad: 0.55, dipRad: 0.45 });
const compassMarks = shallowRef<number[][]>([]);

onMounted(async () => {
  // Asking for the context here keeps three.js unloaded where it could not draw.
  const context = canvas.value?.getContext('webgl2', { antialias: true });
  if (!context) return emit('unavailable');
  const { AircraftScene } = await import('./aircraft-scene.ts');
  if (canvas.value) scene.value = new AircraftScene(context, vehicle);
});
onBeforeUnmount(() => scene.value?.dispose());

watchEffect(() => {
  if (!scene.value || width.value === 0) return;
  const size = { width: width.value, height: height.value };
  compassMarks.value = scene.value.draw({ ...poses, ...look, ...view, ...size, palette: preferences.palette });
});

function turn(acrossRad: number, downRad: number): void {
  view.bearingRad += acrossRad;
  view.dipRad = clamp(view.dipRad + downRad, -0.3, 1.5);
}

function orbit(press: PointerEvent): void {
  followDrag(press, {
    move: ({ movementX, movementY }) => turn(movementX * RADIANS_A_PIXEL, movementY * RADIANS_A_PIXEL),
  });
}
</script>

<template>
  <div class="aircraft" :aria-busy="!scene">
    <canvas
      ref="canvas"
      tabindex="0"
      role="img"
      aria-label="The aircraft in 3D. Drag or use the arrow keys to look around it."
      @webglcontextlost="emit('unavailable')"
      @pointerdown.left="orbit"
      @keydown.left.prevent="turn(-KEY_TURN_RAD, 0)"
      @keydown.right.prevent="turn(KEY_TURN_RAD, 0)"
      @keydown.up.prevent="turn(0, KEY_TURN_RAD)"
      @keydown.down.prevent="turn(0, -KEY_TURN_RAD)"
    />
    <span
      v-for="([x, y], index) in compassMarks"
      :key="index"
      class="muted"
      :style="{ left: `${100 * x}%`, top: `${100 * y}%` }"
      aria-hidden="true"
    >
      {{ 'NESW'[index] }}
    </span>
  </div>
</template>

<style scoped>
.aircraft,
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}

canvas {
  outline-offset: -2px;
  cursor: grab;
  touch-action: none;
}

span {
  position: absolute;
  font-size: 10px;
  font-weight: 600;
  transform: translate(-50%, -50%);
  pointer-events: none;
}
</style>
