<script setup lang="ts">
/** An artificial horizon and a compass, for where there is no WebGL. */
import { computed } from 'vue';
import type { Look } from './aircraft-scene.ts';
import type { Poses } from './poses.ts';

const UNITS_A_DEGREE = 0.9;

const { poses, look } = defineProps<{ poses: Poses; look: Look }>();
const needles = computed(() =>
  [
    { anglesDeg: poses.ghostDeg, colour: look.ghostColour },
    { anglesDeg: poses.bodyDeg, colour: look.colour },
  ].flatMap(({ anglesDeg, colour }) => {
    if (!anglesDeg) return [];
    const [roll, pitch, yaw] = anglesDeg;
    const horizon = `rotate(${-roll}) translate(0 ${UNITS_A_DEGREE * pitch})`;
    return [{ colour: `var(--${colour})`, horizon, heading: `rotate(${yaw})` }];
  }),
);
</script>

<template>
  <svg
    viewBox="-120 -72 240 144"
    role="img"
    aria-label="Artificial horizon and compass, since 3D is not available here"
  >
    <title>3D needs WebGL, which is not available here.</title>
    <clipPath id="horizon-dial"><circle r="42" /></clipPath>
    <g transform="translate(-54 2)">
      <g clip-path="url(#horizon-dial)">
        <circle r="42" fill="var(--surface)" />
        <rect
          v-if="needles.length"
          x="-200"
          width="400"
          height="200"
          fill="var(--border)"
          :transform="needles.at(-1)?.horizon"
        />
        <path
          v-for="needle in needles"
          :key="needle.colour"
          d="M-200 0H200"
          :stroke="needle.colour"
          stroke-width="2"
          :transform="needle.horizon"
        />
      </g>
      <circle r="42" fill="none" stroke="var(--border)" />
      <path d="M-20 0H-7L0 5 7 0H20" fill="none" stroke="var(--text)" stroke-width="1.5" />
    </g>
    <g transform="translate(54 2)">
      <circle r="42" fill="var(--surface)" stroke="var(--border)" />
      <text y="-32" text-anchor="middle" font-size="8" fill="var(--muted)">N</text>
      <path
        v-for="needle in needles"
        :key="needle.colour"
        d="M0-29 9 20 0 13-9 20Z"
        :fill="needle.colour"
        opacity="0.75"
        :transform="needle.heading"
      />
    </g>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  height: 100%;
}
</style>
