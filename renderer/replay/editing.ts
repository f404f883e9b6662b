import { defineStore } from 'pinia';
import { nextTick, ref } from 'vue';
import type { Channel, Fault } from '../../src/faults/fault.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useTimeline } from '../stores/timeline.ts';
import { channelsOf, freeChannel, intervalOf, roundedTimeS } from './faults/fault-edits.ts';

export const PANEL_NAMES = ['scenario', 'why', 'compare', 'settings', 'notes'] as const;

async function focusSoon(selector: string): Promise<void> {
  await nextTick();
  document.querySelector<HTMLElement>(selector)?.focus();
}

/** What the user is working on in Replay, which its lanes, panels and keys share. */
export const useEditing = defineStore('editing', () => {
  const [scenario, timeline] = [useScenario(), useTimeline()];
  const panel = ref<(typeof PANEL_NAMES)[number]>('scenario');
  /** The index of the fault whose form is open. */
  const openFault = ref<number | null>(null);
  /** The channel of the next fault that is drawn. */
  const newChannel = ref<Channel>('mag.x');
  const naming = ref(false);

  function setFault(index: number, fault: Fault, gesture?: symbol): void {
    const faults = [...scenario.draft.faults];
    faults[index] = fault;
    scenario.edit({ faults }, gesture);
  }

  function removeFault(index: number): void {
    scenario.edit({ faults: scenario.draft.faults.filter((_, at) => at !== index) });
    openFault.value = null;
    void focusSoon('#add-fault');
  }

  function showFault(index: number): void {
    [panel.value, openFault.value] = ['scenario', index];
  }

  function focusFaultForm(index: number): void {
    showFault(index);
    void focusSoon('#fault-form select');
  }

  /** Over the selection, else from the cursor on. */
  function addFault(): void {
    const { selection, cursorS, bounds } = timeline;
    const fromCursor =
      cursorS > bounds.startS && cursorS < bounds.endS ? { startS: roundedTimeS(cursorS, bounds) } : {};
    const when = selection
      ? { startS: roundedTimeS(selection.startS, selection), endS: roundedTimeS(selection.endS, selection) }
      : fromCursor;
    const { faults } = scenario.draft;
    const fault: Fault = { channel: newChannel.value, kind: 'off', ...when };
    const channels = channelsOf(useOpenFlight().summary);
    const index = faults.length;
    setFault(index, { ...fault, channel: freeChannel(fault.channel, intervalOf(fault, bounds), faults, channels) });
    showFault(index);
    void focusSoon(`[data-fault="${index}"]`);
  }

  function startNote(): void {
    panel.value = 'notes';
    void focusSoon('#new-note textarea');
  }

  const focusPanels = (): Promise<void> => focusSoon('[aria-controls=replay-panel][aria-selected=true]');

  return {
    panel,
    openFault,
    newChannel,
    naming,
    setFault,
    removeFault,
    showFault,
    focusFaultForm,
    addFault,
    startNote,
    focusPanels,
  };
});
