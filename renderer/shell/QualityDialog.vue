<script setup lang="ts">
import { bytesText } from '../../src/base/words.ts';
import AppDialog from '../components/AppDialog.vue';
import InputQuality from '../log/InputQuality.vue';
import { useOpenFlight } from '../stores/flight.ts';

const { summary, sizeBytes, sha256 } = useOpenFlight();
</script>

<template>
  <AppDialog title="Input quality" :width="860">
    <div class="stack" tabindex="0" role="group" aria-label="Sensors and warnings">
      <InputQuality />
      <dl class="muted small">
        <template v-if="summary.field">
          <dt>Earth’s field</dt>
          <dd>{{ summary.field.description }}</dd>
        </template>
        <dt>Size</dt>
        <dd>{{ bytesText(sizeBytes) }}</dd>
        <dt>SHA-256</dt>
        <dd>{{ sha256 }}</dd>
      </dl>
    </div>
  </AppDialog>
</template>

<style scoped>
.stack {
  outline: 0;
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 2px var(--space-4);
  padding: var(--space-2) var(--space-2) 0;
}
</style>
