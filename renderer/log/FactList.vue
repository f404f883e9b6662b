<script setup lang="ts">
/** Names with their values. One without a value is left out. */
import { computed } from 'vue';

const LONGEST_INLINE = 240;

const { facts } = defineProps<{
  title: string;
  facts: Readonly<Record<string, string | null | undefined>>;
  /** Text from the log itself: set as code, and folded if it is long. */
  verbatim?: boolean;
}>();
const known = computed(() => Object.entries(facts).flatMap(([name, text]) => (text ? [{ name, text }] : [])));
</script>

<template>
  <section class="stack" :aria-label="title">
    <h2>{{ title }}</h2>
    <dl :class="{ verbatim }">
      <template v-for="{ name, text } in known" :key="name">
        <dt class="muted">{{ name }}</dt>
        <dd>
          <details v-if="verbatim && text.length > LONGEST_INLINE">
            <summary class="truncate">{{ text.slice(0, LONGEST_INLINE) }}</summary>
            <p>{{ text }}</p>
          </details>
          <p v-else>{{ text }}</p>
        </dd>
      </template>
    </dl>
    <slot />
  </section>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: fit-content(240px) minmax(0, 1fr);
  gap: var(--space-1) var(--space-4);
  overflow-wrap: anywhere;
}

.verbatim {
  font: 12px/1.45 var(--mono);
}

.verbatim p {
  white-space: pre-wrap;
}
</style>
