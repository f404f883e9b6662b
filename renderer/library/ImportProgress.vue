<script setup lang="ts">
import JobProgress from '../components/JobProgress.vue';
import { useImports } from '../stores/imports.ts';

const imports = useImports();
</script>

<template>
  <JobProgress v-if="imports.progress" v-bind="imports.progress" @cancel="imports.cancel()" />
</template>
