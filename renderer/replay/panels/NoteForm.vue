<script setup lang="ts">
import { ref } from 'vue';
import AppButton from '../../components/AppButton.vue';

const { text = '', save } = defineProps<{
  label: string;
  action: string;
  text?: string;
  save: (text: string) => Promise<void>;
}>();
const typed = ref(text);

async function submit(): Promise<void> {
  if (!typed.value.trim()) return;
  await save(typed.value.trim());
  typed.value = '';
}
</script>

<template>
  <form class="stack" @submit.prevent="submit">
    <textarea v-model="typed" rows="2" :aria-label="label" :placeholder="label" @keydown.enter.exact.prevent="submit" />
    <div class="row">
      <span class="grow truncate muted small numeric"><slot /></span>
      <AppButton type="submit" variant="primary" small :disabled="!typed.trim()">{{ action }}</AppButton>
    </div>
  </form>
</template>
