<script setup lang="ts">
import { Play, ZoomIn } from '@lucide/vue';
import { computed } from 'vue';
import { lengthOf } from '../../src/math/series.ts';
import type { Exhibit, Finding } from '../../src/analysis/diagnosis/finding.ts';
import { intervalOf } from '../../src/analysis/diagnosis/frame.ts';
import { describeChannels } from '../../src/faults/words.ts';
import type { Scenario } from '../../src/scenario/scenario.ts';
import type { Shade } from '../charts/curve.ts';
import TimeChart from '../charts/TimeChart.vue';
import TimeControls from '../charts/TimeControls.vue';
import TimeRuler from '../charts/TimeRuler.vue';
import AppButton from '../components/AppButton.vue';
import SentenceText from '../components/SentenceText.vue';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { attitudeCurves, exhibitCurves } from './curves.ts';
import FindingTime from './FindingTime.vue';
import { SEVERITIES } from './severities.ts';

const { finding, exhibit, examined } = defineProps<{ finding: Finding; exhibit: Exhibit; examined: Scenario }>();
defineEmits<{ zoom: [] }>();

const [flight, scenario] = [useOpenFlight(), useScenario()];
const severity = computed(() => SEVERITIES[finding.severity]);
const suspects = computed(() => describeChannels(finding.replayWithout.map(({ channel }) => channel)));
// A tint over the whole flight would mark nothing.
const shades = computed((): Shade[] =>
  lengthOf(intervalOf(finding)) < 0.95 * lengthOf(flight.summary) ? [{ ...intervalOf(finding), colour: 'whatIf' }] : [],
);
const curves = computed(() => exhibitCurves(exhibit));
const attitude = computed(() => attitudeCurves(flight.id, examined.sources.reference));

function replayWithout(): void {
  const faults = [...examined.faults, ...finding.replayWithout];
  scenario.openInReplay({ ...examined, name: `Without ${suspects.value}`, faults });
}
</script>

<template>
  <article class="detail" :aria-label="finding.title">
    <header class="stack">
      <div class="heading row">
        <h2>{{ finding.title }}</h2>
        <span class="badge" :class="`tone-${severity.tone}`" :title="severity.meaning">{{ severity.label }}</span>
        <FindingTime :finding />
      </div>
      <p class="evidence"><SentenceText :text="finding.evidence" /></p>
    </header>
    <div class="toolbar">
      <AppButton v-if="suspects" variant="primary" :icon="Play" @click="replayWithout">
        Replay without {{ suspects }}
      </AppButton>
      <AppButton :icon="ZoomIn" @click="$emit('zoom')">Zoom to it</AppButton>
      <span class="grow" />
      <TimeControls />
    </div>
    <TimeRuler />
    <TimeChart
      class="exhibit"
      :title="exhibit.title"
      :unit="exhibit.unit"
      :curves
      :shades
      empty-text="This chart covers the time around the finding. Choose “Zoom to it” to go back."
    />
    <TimeChart
      v-if="flight.summary.sources.reference.length"
      title="Logged attitude"
      unit="°"
      :curves="attitude"
      :shades
      :min-height="80"
    />
  </article>
</template>

<style scoped>
.detail {
  display: flex;
  flex-direction: column;
  padding-bottom: var(--space-2);
  overflow: hidden auto;
}

header {
  gap: var(--space-1);
  padding: var(--space-3) var(--space-4) 0;
}

.heading {
  flex-wrap: wrap;
}

.evidence {
  max-width: 110ch;
  overflow-wrap: anywhere;
}

.toolbar {
  column-gap: var(--space-2);
}

.detail > .exhibit {
  flex-grow: 3;
}
</style>
