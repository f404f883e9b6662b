import { defineStore } from 'pinia';
import { computed, reactive, ref, watch, watchEffect } from 'vue';
import { PALETTES, type Theme } from '../../src/base/palette.ts';
import { desktop } from '../api/desktop.ts';
import { listValues, putValue } from '../api/key-value-store.ts';
import { useShell } from './shell.ts';

interface Choices {
  theme: Theme | 'system';
  clock: 'boot' | 'utc';
  lastFlightId: number | null;
  libraryShown: boolean;
}

/** Kept in the library, since a browser's own storage belongs to a port that changes at every start. */
export const usePreferences = defineStore('preferences', () => {
  const choices = reactive<Choices>({ theme: 'system', clock: 'boot', lastFlightId: null, libraryShown: true });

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
    watch(choices, (value) => {
      putValue('preferences', 'window', value).catch(useShell().complain);
    });
  }

  function toggleTheme(): void {
    choices.theme = theme.value === 'dark' ? 'light' : 'dark';
  }

  return { choices, theme, palette, load, toggleTheme };
});
