<script setup lang="ts">
/** The line of a `TrackMap`. Each time has a shade, and each shade a stroke; higher shades are drawn on top. */
import type { Track } from '../../src/analysis/track.ts';
import { pathsByShade, type TrackLayout } from './track-layout.ts';

export interface Stroke {
  readonly colour: string;
  readonly widthPx: number;
}

defineProps<{
  track: Track;
  layout: TrackLayout;
  shadeAt: (timeS: number) => number;
  strokeOf: (shade: number) => Stroke;
}>();
</script>

<template>
  <path
    v-for="[shade, path] in pathsByShade(track, layout, shadeAt)"
    :key="shade"
    :d="path"
    :stroke="strokeOf(shade).colour"
    :stroke-width="strokeOf(shade).widthPx"
  />
</template>
