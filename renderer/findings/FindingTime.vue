<script setup lang="ts">
import type { Finding } from '../../src/analysis/diagnosis/finding.ts';
import { intervalOf } from '../../src/analysis/diagnosis/frame.ts';
import { useTimeline } from '../stores/timeline.ts';

defineProps<{ finding: Finding }>();
const timeline = useTimeline();
</script>

<template>
  <span class="numeric muted">
    {{
      finding.end - finding.start < 0.1
        ? timeline.format(finding.start, 1)
        : timeline.formatInterval(intervalOf(finding), 1)
    }}
  </span>
</template>
