<script setup lang="ts">
defineProps<{ limits: readonly string[] }>();
</script>

<template>
  <section v-if="limits.length" class="limits" aria-label="What could not be checked">
    <h2 class="eyebrow">What could not be checked</h2>
    <ul class="stack muted">
      <li v-for="limit in limits" :key="limit">{{ limit }}</li>
    </ul>
  </section>
</template>

<style scoped>
.limits {
  text-align: left;
}

ul {
  gap: 6px;
  margin-top: 6px;
  font-size: 12px;
}
</style>
