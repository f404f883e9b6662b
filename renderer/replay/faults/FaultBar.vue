<script setup lang="ts">
import { computed } from 'vue';
import { lengthOf } from '../../../src/math/series.ts';
import { channelLabel, type Fault } from '../../../src/faults/fault.ts';
import { roundStep } from '../../../src/math/ticks.ts';
import { placeOver } from '../../charts/placement.ts';
import { followDrag } from '../../composables/drag.ts';
import { useOpenFlight } from '../../stores/flight.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useEditing } from '../editing.ts';
import { effectLabel, intervalOf, shifted, type Grip } from './fault-edits.ts';
import { whenText } from './fault-words.ts';

const KEY_STEPS_ACROSS = 200;

const { fault, index } = defineProps<{ fault: Fault; index: number }>();
const { magUnit } = useOpenFlight().summary;
const [timeline, editing] = [useTimeline(), useEditing()];

const interval = computed(() => intervalOf(fault, timeline.bounds));
const words = computed(() => `${effectLabel(fault, magUnit)} ${whenText(fault)}`);

function drag(press: PointerEvent, grip: Grip): void {
  const track = (press.target as Element).closest('.strip') as Element;
  const [original, gesture] = [fault, Symbol('drag')];
  followDrag(press, {
    move({ clientX }) {
      const byS = ((clientX - press.clientX) / track.clientWidth) * lengthOf(timeline.range);
      editing.setFault(index, shifted(original, grip, byS, timeline.bounds, timeline.range), gesture);
    },
    click: () => editing.showFault(index),
  });
}

// A key that is held down is one step to undo.
let keyGesture = Symbol('key');

function nudge({ shiftKey, altKey, repeat }: KeyboardEvent, direction: number): void {
  if (!repeat) keyGesture = Symbol('key');
  const grip = shiftKey ? 'end' : altKey ? 'start' : 'whole';
  const byS = direction * roundStep(lengthOf(timeline.range) / KEY_STEPS_ACROSS);
  editing.setFault(index, shifted(fault, grip, byS, timeline.bounds, timeline.range), keyGesture);
}
</script>

<template>
  <div
    v-show="interval.endS >= timeline.range.startS && interval.startS <= timeline.range.endS"
    class="bar"
    :class="{ silent: fault.kind !== 'off', open: editing.openFault === index }"
    :style="placeOver(interval)"
    :data-fault="index"
    role="button"
    tabindex="0"
    :aria-label="`${channelLabel(fault.channel)}: ${words}`"
    title="Drag to move, or by an edge to resize. Click to edit."
    @pointerdown.left.stop="drag($event, 'whole')"
    @keydown.left.prevent="nudge($event, -1)"
    @keydown.right.prevent="nudge($event, 1)"
    @keydown.enter.space.prevent="editing.focusFaultForm(index)"
    @keydown.delete.prevent="editing.removeFault(index)"
  >
    <span class="words truncate">{{ words }}</span>
    <template v-for="grip in ['start', 'end'] as const" :key="grip">
      <span
        v-if="timeline.isInSight(interval[`${grip}S`])"
        class="grip"
        :class="grip"
        @pointerdown.left.stop="drag($event, grip)"
      />
    </template>
  </div>
</template>

<style scoped>
.bar {
  --fill: color-mix(in srgb, var(--whatIf) 24%, var(--surface));
  position: absolute;
  display: flex;
  min-width: 4px;
  height: 16px;
  border-radius: 3px;
  outline-offset: 1px;
  background: var(--fill);
  font-weight: 500;
  line-height: 16px;
  cursor: grab;
  touch-action: none;
}

/* The estimator is not told of these. */
.silent {
  background: repeating-linear-gradient(
    135deg,
    var(--fill) 0 5px,
    color-mix(in srgb, var(--whatIf) 12%, var(--surface)) 5px 10px
  );
}

.open {
  box-shadow: inset 0 0 0 1px var(--whatIf);
}

.words {
  text-indent: 9px;
}

.grip {
  position: absolute;
  inset-block: 0;
  width: 11px;
  background: linear-gradient(var(--whatIf), var(--whatIf)) center / 3px 100% no-repeat;
  cursor: ew-resize;
}

.start {
  left: -4px;
}

.end {
  right: -4px;
}
</style>
