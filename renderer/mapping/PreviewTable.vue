<script setup lang="ts">
import { computed } from 'vue';
import type { Mapping, MappingPreview } from '../../src/formats/csv/mapping.ts';

const MOST_COLUMNS = 200;
const MOST_ROWS = 4;

const { preview, mapping } = defineProps<{ preview: MappingPreview; mapping: Mapping }>();
const columns = computed(() => preview.columns.slice(0, MOST_COLUMNS));
const roles = computed(() => new Map(Object.entries(mapping.columns ?? {}).map(([role, name]) => [name, role])));
</script>

<template>
  <div class="preview" role="region" aria-label="The first rows" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th v-for="name in columns" :key="name" scope="col" class="numeric" :title="name">
            <span class="name truncate">{{ name }}</span>
            <span v-if="roles.has(name)" class="badge">{{ roles.get(name) }}</span>
            <span v-else-if="preview.roles !== 'none'" class="unused">no role</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in preview.rows.slice(0, MOST_ROWS)" :key="index">
          <td v-for="(name, column) in columns" :key="name" class="numeric" :class="{ muted: !roles.has(name) }">
            {{ row[column] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.preview {
  flex: none;
  overflow-x: auto;
  border: var(--line);
  border-radius: var(--radius);
  font-size: 12px;
  white-space: nowrap;
}

.table thead th {
  background: var(--canvas);
}

.table td {
  padding-block: 1px;
  border: 0;
}

.name {
  display: block;
  max-width: 180px;
  margin: 0 0 2px auto;
  color: var(--text);
}

.badge {
  --tone: var(--accent);
  margin-right: -4px;
}

.unused {
  display: inline-block;
  padding-block: 1px;
  font-weight: 400;
}
</style>
