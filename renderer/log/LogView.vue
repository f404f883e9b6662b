<script setup lang="ts">
import { shallowRef } from 'vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import LogSummary from './LogSummary.vue';
import MessageList from './MessageList.vue';
import ParameterList from './ParameterList.vue';

const PARTS = { Summary: LogSummary, Messages: MessageList, Parameters: ParameterList };
type Part = keyof typeof PARTS;

const parts = (Object.keys(PARTS) as Part[]).map((name) => ({ value: name, label: name }));
const part = shallowRef<Part>('Summary');
</script>

<template>
  <div class="log">
    <div class="toolbar"><SegmentedControl v-model="part" label="Part of the log" :options="parts" /></div>
    <KeepAlive><component :is="PARTS[part]" /></KeepAlive>
  </div>
</template>

<style scoped>
.log {
  display: flex;
  flex-direction: column;
}
</style>
