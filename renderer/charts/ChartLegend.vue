<script setup lang="ts">
/** Names the curves and gives their values at the cursor. A click hides a curve. */
import { valueText, type DrawnCurve } from './curve.ts';
import CurveSwatch from './CurveSwatch.vue';
import { useCursorValues } from './drawn-curves.ts';

const { curves } = defineProps<{ curves: readonly DrawnCurve[]; hidden: ReadonlySet<string>; unit: string }>();
defineEmits<{ toggle: [label: string] }>();
const values = useCursorValues(() => curves);
</script>

<template>
  <ul class="legend small">
    <li v-for="(curve, index) in curves" :key="curve.label">
      <button
        type="button"
        :aria-pressed="!hidden.has(curve.label)"
        :title="`${hidden.has(curve.label) ? 'Show' : 'Hide'} ${curve.label}`"
        @click="$emit('toggle', curve.label)"
      >
        <CurveSwatch :colour="curve.colour" :kind="curve.style" />
        <span class="name truncate muted">{{ curve.label }}</span>
        <span class="value numeric" :class="{ bare: !(curve.unit ?? unit) && curve.decimals }">{{
          values[index] >= (curve.unknownFrom ?? Infinity)
            ? 'unknown'
            : valueText(values[index], curve.unit ?? unit, curve.decimals)
        }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 0 var(--space-2);
}

button {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 20px;
  border-radius: 3px;
}

.name {
  max-width: 280px;
}

.value {
  min-width: 48px;
  font-weight: 500;
  white-space: nowrap;
}

.value.bare {
  min-width: 30px;
}

/* In a narrow window the room goes to the plots. */
@media (max-width: 1020px) {
  .value,
  .value.bare {
    min-width: 0;
  }
}

[aria-pressed='false'] .name {
  text-decoration: line-through;
}

[aria-pressed='false'] .value {
  visibility: hidden;
}
</style>
