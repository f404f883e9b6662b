<script setup lang="ts" generic="Item">
/** A scrolling list that draws only the rows in sight. Give it a height. */
import { computed, ref, useTemplateRef } from 'vue';
import { useSize } from '../composables/size.ts';

const { items, rowHeight } = defineProps<{ label: string; items: readonly Item[]; rowHeight: number }>();

// Spare rows let Tab move on to one that is not yet in sight.
const SPARE_ROWS = 8;
const scroller = useTemplateRef('scroller');
const { height } = useSize(scroller);
const scrollTop = ref(0);

const first = computed(() => {
  const lastTop = Math.max(items.length * rowHeight - height.value, 0);
  return Math.max(Math.floor(Math.min(scrollTop.value, lastTop) / rowHeight) - SPARE_ROWS, 0);
});
const shown = computed(() =>
  items.slice(first.value, first.value + Math.ceil(height.value / rowHeight) + 2 * SPARE_ROWS),
);

/** Scrolls just far enough to bring a row into sight. */
function reveal(index: number): void {
  if (!scroller.value) return;
  const { clientHeight, scrollTop: top } = scroller.value;
  scroller.value.scrollTop = Math.min(Math.max(top, (index + 1) * rowHeight - clientHeight), index * rowHeight);
}
defineExpose({ reveal });
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    tabindex="0"
    role="group"
    :aria-label="label"
    @scroll="scrollTop = scroller?.scrollTop ?? 0"
  >
    <ul :style="{ height: `${items.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }">
      <li
        v-for="(item, offset) in shown"
        :key="first + offset"
        :style="{ height: `${rowHeight}px` }"
        :aria-posinset="first + offset + 1"
        :aria-setsize="items.length"
      >
        <slot :item :index="first + offset" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
.scroller {
  min-height: 0;
  overflow: hidden auto;
  overflow-anchor: none;
}
</style>
