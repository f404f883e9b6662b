<script setup lang="ts">
import type { Mapping, MappingPreview } from '../../src/formats/csv/mapping.ts';
import AppDialog from '../components/AppDialog.vue';

defineProps<{ preview: MappingPreview; message: string }>();
defineEmits<{ confirm: [mapping: Mapping]; cancel: [] }>();
</script>

<template>
  <AppDialog :title="preview.fileName" @close="$emit('cancel')">{{ message }}</AppDialog>
</template>
