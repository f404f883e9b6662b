<script setup lang="ts">
/** A lane for each channel that has a fault, and one more for any other. A drag along a lane draws a fault. */
import { computed, shallowRef } from 'vue';
import { CHANNELS, channelLabel, type Channel } from '../../../src/faults/fault.ts';
import type { Interval } from '../../../src/math/series.ts';
import { placeOver, timeUnder } from '../../charts/placement.ts';
import TimeTrack from '../../charts/TimeTrack.vue';
import { followDrag } from '../../composables/drag.ts';
import { useOpenFlight } from '../../stores/flight.ts';
import { useScenario } from '../../stores/scenario.ts';
import { useTimeline } from '../../stores/timeline.ts';
import { useEditing } from '../editing.ts';
import { channelsOf, freeChannel, intervalOf, rowsOf, withInterval } from './fault-edits.ts';
import FaultBar from './FaultBar.vue';

const ROW_PX = 18;

const channels = channelsOf(useOpenFlight().summary);
const [scenario, timeline, editing] = [useScenario(), useTimeline(), useEditing()];
const sketch = shallowRef<(Interval & { lane: Channel | 'new' }) | null>(null);

editing.openFault = null;
if (!channels.includes(editing.newChannel)) editing.newChannel = 'gyro.x';
// A channel that has a fault has a lane of its own to draw on.
editing.newChannel = freeChannel(editing.newChannel, timeline.bounds, scenario.draft.faults, channels);

const lanes = computed(() =>
  CHANNELS.flatMap((channel) => {
    const bars = scenario.draft.faults.flatMap((fault, index) => (fault.channel === channel ? [{ fault, index }] : []));
    const rows = rowsOf(bars.map(({ fault }) => intervalOf(fault, timeline.bounds)));
    return bars.length ? [{ channel, bars, rows }] : [];
  }),
);

function draw(press: PointerEvent, lane: Channel | 'new'): void {
  const track = press.currentTarget as Element;
  const fromS = timeUnder(press, track);
  followDrag(press, {
    move(event) {
      const toS = timeUnder(event, track);
      sketch.value = { lane, startS: Math.min(fromS, toS), endS: Math.max(fromS, toS) };
    },
    drop() {
      const drawn = sketch.value;
      sketch.value = null;
      if (!drawn || drawn.startS === drawn.endS) return;
      const channel = lane === 'new' ? editing.newChannel : lane;
      const index = scenario.draft.faults.length;
      editing.setFault(index, withInterval({ channel, kind: 'off' }, drawn, timeline.bounds, timeline.range));
      editing.showFault(index);
    },
    click: () => timeline.moveCursor(fromS),
  });
}
</script>

<template>
  <div role="group" aria-label="Fault lanes">
    <TimeTrack
      v-for="{ channel, bars, rows } in lanes"
      :key="channel"
      :label="channelLabel(channel)"
      :height="ROW_PX * (Math.max(...rows) + 1)"
      @pointerdown.left="draw($event, channel)"
    >
      <div class="lane" />
      <FaultBar
        v-for="(bar, at) in bars"
        :key="bar.index"
        v-bind="bar"
        :style="{ top: `${ROW_PX * rows[at] + 1}px` }"
      />
      <div v-if="sketch?.lane === channel" class="sketch" :style="placeOver(sketch)" />
    </TimeTrack>
    <TimeTrack label="New fault" :height="ROW_PX + 2" data-testid="new-lane" @pointerdown.left="draw($event, 'new')">
      <template #label>
        <select v-model="editing.newChannel" aria-label="Channel of the next fault">
          <option v-for="channel in channels" :key="channel" :value="channel">{{ channelLabel(channel) }}</option>
        </select>
      </template>
      <div class="lane new muted">Drag here to fail {{ channelLabel(editing.newChannel) }}</div>
      <div v-if="sketch?.lane === 'new'" class="sketch" :style="placeOver(sketch)" />
    </TimeTrack>
  </div>
</template>

<style scoped>
.lane,
.sketch {
  position: absolute;
  inset: 1px 0;
  border-radius: 3px;
  background: var(--canvas);
  cursor: crosshair;
}

.new {
  border: 1px dashed var(--border);
  background: none;
  line-height: 16px;
  text-align: center;
}

.sketch {
  background: color-mix(in srgb, var(--whatIf) 40%, transparent);
}

select {
  display: block;
  width: 100%;
  height: 18px;
  padding: 0 11px 0 0;
  border: 0;
  border-radius: 3px;
  background-position: right center;
  background-size: 8px;
  color: var(--accent);
  font-weight: 500;
  text-align: right;
}
</style>
