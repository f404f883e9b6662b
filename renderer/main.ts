import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { ApiError } from './api/client.ts';
import AppShell from './shell/AppShell.vue';
import { useShell } from './stores/shell.ts';

const app = createApp(AppShell).use(createPinia());

// Whatever a handler throws or rejects with reaches the user, so no click fails in silence.
app.config.errorHandler = (error) => {
  if (!(error instanceof ApiError)) console.error(error);
  useShell().complain(error);
};
app.mount('#app');
