<script setup lang="ts">
import { ref } from 'vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import AircraftView from './AircraftView.vue';
import GroundTrack from './GroundTrack.vue';

const SCENES = [
  { value: 'aircraft', label: 'Aircraft' },
  { value: 'track', label: 'Track' },
] as const;
const scene = ref<'aircraft' | 'track'>('aircraft');
</script>

<template>
  <div class="stage">
    <SegmentedControl v-model="scene" class="switch" label="Scene" :options="SCENES" small />
    <KeepAlive>
      <component :is="scene === 'aircraft' ? AircraftView : GroundTrack" class="scene" />
    </KeepAlive>
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  flex: none;
  height: clamp(172px, 40vh - 116px, 380px);
  overflow: hidden;
  background: var(--canvas);
}

.switch {
  position: absolute;
  top: 6px;
  right: 6px;
  z-index: 1;
}

.scene {
  position: absolute;
  inset: 0;
}
</style>
