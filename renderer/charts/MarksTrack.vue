<script setup lang="ts">
import { CircleAlert, Ellipsis, MessageSquare, RotateCcw, Stethoscope, StickyNote } from '@lucide/vue';
import { computed } from 'vue';
import { lengthOf } from '../../src/math/series.ts';
import { useTimeline } from '../stores/timeline.ts';
import { clusterMarks, gravestOf, useMarks, type Mark } from './marks.ts';
import { inSight, placeAt, placeOver } from './placement.ts';
import TimeTrack from './TimeTrack.vue';

const ICONS = {
  incident: CircleAlert,
  finding: Stethoscope,
  note: StickyNote,
  gap: Ellipsis,
  reset: RotateCcw,
  message: MessageSquare,
};
const MOST_ACROSS = 44;
const MOST_LINES = 8;

const [timeline, marks] = [useTimeline(), useMarks()];
const clusters = computed(() => clusterMarks(inSight(marks.all), lengthOf(timeline.range) / MOST_ACROSS));

function describe(cluster: readonly Mark[]): string[] {
  const gravest = gravestOf(cluster);
  const lines = cluster
    .filter((mark, index) => index < MOST_LINES || mark === gravest)
    .map(({ startS, text }) => `${timeline.format(startS, 1)}  ${text}`);
  return cluster.length > lines.length
    ? [...lines, `and ${cluster.length - lines.length} more: zoom in to see them`]
    : lines;
}

const startOf = (cluster: readonly Mark[]): number => Math.max(gravestOf(cluster).startS, timeline.range.startS);

/** The track is one stop for Tab; the arrows move within it. */
function moveFocus({ key, target }: KeyboardEvent): void {
  const { previousElementSibling, nextElementSibling } = target as Element;
  const next = { ArrowLeft: previousElementSibling, ArrowRight: nextElementSibling }[key];
  if (next instanceof HTMLButtonElement) next.focus();
}
</script>

<template>
  <TimeTrack v-if="marks.all.length" label="Events" role="toolbar" aria-label="Events" @keydown="moveFocus">
    <span
      v-for="(span, index) in inSight(marks.spans)"
      :key="index"
      class="span"
      :title="`${span.text}, ${timeline.formatInterval(span, 1)}`"
      :style="[placeOver(span), { color: `var(--${span.colour})` }]"
    />
    <button
      v-for="(cluster, index) in clusters"
      :key="index"
      type="button"
      class="mark"
      :style="[placeAt(startOf(cluster)), { color: `var(--${gravestOf(cluster).colour})` }]"
      :tabindex="index === 0 ? 0 : -1"
      :aria-label="describe(cluster).join('; ')"
      @click="timeline.moveCursor(gravestOf(cluster).startS)"
    >
      <component :is="ICONS[gravestOf(cluster).kind]" :size="12" aria-hidden="true" />
      <span class="tip popup" :class="{ leftwards: timeline.shareOf(startOf(cluster)) > 0.5 }">
        {{ describe(cluster).join('\n') }}
      </span>
    </button>
  </TimeTrack>
</template>

<style scoped>
.span {
  position: absolute;
  bottom: 0;
  height: 8px;
  border-bottom: 2px solid;
}

.mark {
  position: absolute;
  top: 1px;
  display: grid;
  place-items: center;
  width: 16px;
  height: 18px;
  margin-left: -8px;
  border-radius: 3px;
}

.tip {
  position: absolute;
  top: 22px;
  left: 0;
  z-index: 5;
  display: none;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
  pointer-events: none;
}

.leftwards {
  right: 0;
  left: auto;
}

.mark:is(:hover, :focus-visible) .tip {
  display: block;
}
</style>
