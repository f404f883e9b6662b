import { onActivated, onDeactivated, onScopeDispose } from 'vue';
import { useShell } from '../stores/shell.ts';

/** `Mod` is ⌘ on a Mac and Ctrl elsewhere. The first key of a row is the one that is listed. */
export const SHORTCUTS = {
  open: { group: 'Anywhere', keys: ['Mod+O'], does: 'Open logs' },
  'open-folder': { group: 'Anywhere', keys: ['Mod+Shift+O'], does: 'Open a folder' },
  'export-report': { group: 'Anywhere', keys: ['Mod+E'], does: 'Export' },
  'view-overview': { group: 'Views', keys: ['1'], does: 'Overview' },
  'view-replay': { group: 'Views', keys: ['2'], does: 'Replay' },
  'view-sweep': { group: 'Views', keys: ['3'], does: 'Sweep' },
  'view-findings': { group: 'Views', keys: ['4'], does: 'Findings' },
  'view-signals': { group: 'Views', keys: ['5'], does: 'Signals' },
  'view-log': { group: 'Views', keys: ['6'], does: 'Log' },
  'view-compass': { group: 'Views', keys: ['7'], does: 'Compass' },
  'search-flights': { group: 'Anywhere', keys: ['/'], does: 'Search the flights' },
  'toggle-library': { group: 'Anywhere', keys: ['B'], does: 'Show or hide the flights' },
  'toggle-theme': { group: 'Anywhere', keys: ['T'], does: 'Light or dark' },
  'show-shortcuts': { group: 'Anywhere', keys: ['?'], does: 'This list' },
  'zoom-in': { group: 'Time', keys: ['+', '='], does: 'Zoom in, or to the selection' },
  'zoom-out': { group: 'Time', keys: ['-'], does: 'Zoom out' },
  'show-all': { group: 'Time', keys: ['0'], does: 'Show the whole flight' },
  'clear-selection': { group: 'Time', keys: ['Escape'], does: 'Clear the selection' },
  play: { group: 'Time', keys: ['Space'], does: 'Play or pause' },
  'step-back': { group: 'Time', keys: [','], does: 'Step back' },
  'step-on': { group: 'Time', keys: ['.'], does: 'Step forward' },
  'add-fault': { group: 'Replay', keys: ['F'], does: 'Add a fault at the cursor or selection' },
  'add-note': { group: 'Replay', keys: ['N'], does: 'Add a note at the cursor or selection' },
  'focus-panels': { group: 'Replay', keys: ['P'], does: 'Go to the side panels' },
  'save-scenario': { group: 'Replay', keys: ['Mod+S'], does: 'Save the scenario' },
  undo: { group: 'Replay', keys: ['Mod+Z'], does: 'Undo' },
  redo: { group: 'Replay', keys: ['Mod+Shift+Z', 'Mod+Y'], does: 'Redo' },
} as const satisfies Record<string, { group: string; keys: readonly string[]; does: string }>;

export type Shortcut = keyof typeof SHORTCUTS;

/** What the element with the focus, or under the pointer, does by itself. */
export const GESTURES = [
  { group: 'Time', keys: '← →', does: 'Move the cursor; with Alt, finely' },
  { group: 'Time', keys: 'Shift+← →', does: 'Select a range' },
  { group: 'Time', keys: 'Drag', does: 'Select a range; with Shift, pan' },
  { group: 'Time', keys: 'Mod+Wheel', does: 'Zoom about the pointer' },
  { group: 'On a fault', keys: '← →', does: 'Move it' },
  { group: 'On a fault', keys: 'Shift+← →', does: 'Move its end' },
  { group: 'On a fault', keys: 'Alt+← →', does: 'Move its start' },
  { group: 'On a fault', keys: 'Enter', does: 'Edit it' },
  { group: 'On a fault', keys: 'Delete', does: 'Remove it' },
] as const;

function chordOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  // Without Mod, Shift only picks the character: it takes Shift to type "?", and on some keyboards a digit.
  return ctrlKey || metaKey ? `Mod+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

export function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input:not([type=checkbox], [type=radio], [type=range])') ?? false;
}

/** Whether the control that has the focus needs the key itself. */
function isTaken(chord: string): boolean {
  if (chord.startsWith('Mod+')) return isTyping() && /[ZY]$/.test(chord);
  // A tab that has the focus is already chosen, so Space has nothing to do there.
  const controls = chord === 'Space' ? 'select, button:not([role=tab]), input, summary' : 'select';
  return isTyping() || (document.activeElement?.matches(controls) ?? false);
}

/** Acts on shortcuts while the component is in sight and no dialog is open. */
export function useShortcuts(actions: Partial<Record<Shortcut, () => unknown>>): void {
  function onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.altKey || !event.key || document.querySelector('dialog[open]')) return;
    const chord = chordOf(event);
    const name = (Object.keys(actions) as Shortcut[]).find((one) => SHORTCUTS[one].keys.some((key) => key === chord));
    if (!name || isTaken(chord)) return;
    event.preventDefault();
    Promise.resolve(actions[name]?.()).catch(useShell().complain);
  }
  const listen = (): void => addEventListener('keydown', onKey);
  const stop = (): void => removeEventListener('keydown', onKey);
  listen();
  onActivated(listen);
  onDeactivated(stop);
  onScopeDispose(stop);
}
