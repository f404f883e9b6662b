import { defineStore } from 'pinia';
import { computed, reactive, ref, watch, watchEffect } from 'vue';
import { PALETTES, type Theme } from '../../src/base/palette.ts';
import { desktop } from '../api/desktop.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import type { Order } from '../library/triage.ts';
import { useShell, type ViewName } from './shell.ts';

interface Choices {
  theme: Theme | 'system';
  clock: 'boot' | 'utc';
  lastFlightId: number | null;
  lastView: ViewName;
  libraryShown: boolean;
  libraryOrder: Order;
}

/** Kept in the library, since a browser's own storage belongs to a port that changes at every start. */
export const usePreferences = defineStore('preferences', () => {
  const choices = reactive<Choices>({
    theme: 'system',
    clock: 'boot',
    lastFlightId: null,
    lastView: 'overview',
    libraryShown: true,
    libraryOrder: 'Imported',
  });

  const darkSystem = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(darkSystem.matches);
  darkSystem.addEventListener('change', () => (systemIsDark.value = darkSystem.matches));

  const theme = computed<Theme>(() => {
    if (choices.theme !== 'system') return choices.theme;
    return systemIsDark.value ? 'dark' : 'light';
  });
  const palette = computed(() => PALETTES[theme.value]);

  watchEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = theme.value;
    for (const [meaning, colour] of Object.entries(palette.value)) style.setProperty(`--${meaning}`, colour);
  });

  async function load(): Promise<void> {
    Object.assign(choices, (await listValues('preferences')).window);
    watchEffect(() => desktop?.setTheme(choices.theme));
    watch(
      () => useShell().view,
      (view) => (choices.lastView = view),
    );
    watch(choices, (value) => {
      putValue('preferences', 'window', value).catch(useShell().complain);
    });
  }

  function toggleTheme(): void {
    choices.theme = theme.value === 'dark' ? 'light' : 'dark';
  }

  return { choices, theme, palette, load, toggleTheme };
});
