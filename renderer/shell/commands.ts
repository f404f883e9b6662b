import { nextTick } from 'vue';
import type { MenuCommand } from '../../src/service/desktop-bridge.ts';
import { desktop } from '../api/desktop.ts';
import { zoomIn, zoomOut } from '../charts/gestures.ts';
import { useFlight } from '../stores/flight.ts';
import { useImports } from '../stores/imports.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useScenario } from '../stores/scenario.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';
import { isTyping, useShortcuts } from './shortcuts.ts';

/** Connects the keys that work in every view, and the desktop's menu. */
export function useCommands(): void {
  const [shell, imports, preferences] = [useShell(), useImports(), usePreferences()];
  const [flight, scenario, timeline] = [useFlight(), useScenario(), useTimeline()];

  /** The menu has one Undo, for text and for the scenario. */
  function travel(way: 'undo' | 'redo'): void {
    if (isTyping()) document.execCommand(way);
    else if (flight.details && shell.view === 'replay') scenario[way]();
  }

  const keyed = {
    open: () => imports.choose('files'),
    'open-folder': () => imports.choose('folder'),
    'export-report': () => (flight.details ? (shell.dialog = 'export') : shell.notify('Open a flight first.')),
    undo: () => travel('undo'),
    redo: () => travel('redo'),
    'view-overview': () => (shell.view = 'overview'),
    'view-replay': () => (shell.view = 'replay'),
    'view-sweep': () => (shell.view = 'sweep'),
    'view-findings': () => (shell.view = 'findings'),
    'view-signals': () => (shell.view = 'signals'),
    'view-log': () => (shell.view = 'log'),
    'view-compass': () => (shell.view = 'compass'),
    'toggle-theme': preferences.toggleTheme,
    'show-shortcuts': () => (shell.dialog = 'shortcuts'),
  };
  const menu: Record<MenuCommand, () => unknown> = {
    ...keyed,
    'open-demo': imports.importDemo,
    'open-demo-crash': () => imports.importDemo({ crash: true }),
  };
  desktop?.onCommand((command) => void Promise.resolve(menu[command]()).catch(shell.complain));

  useShortcuts({
    ...keyed,
    'toggle-library': () => (preferences.choices.libraryShown = !preferences.choices.libraryShown),
    async 'search-flights'() {
      preferences.choices.libraryShown = true;
      await nextTick();
      document.querySelector<HTMLElement>('#flight-search input')?.focus();
    },
    'zoom-in': zoomIn,
    'zoom-out': zoomOut,
    'show-all': timeline.showAll,
    'clear-selection': () => (timeline.selection = null),
  });
}
