import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { EstimatorName } from '../../src/estimation/estimator.ts';
import { DEFAULT_SCENARIO, estimateKey, type Scenario } from '../../src/scenario/scenario.ts';
import type { Calls, OfScenario } from '../../src/service/protocol.ts';
import { call } from '../api/client.ts';
import { createHistory } from './history.ts';
import { useShell } from './shell.ts';
import { withEstimator } from './with-estimator.ts';

/** The scenario being edited, which is stored as it changes, and those saved by name. */
export const useScenario = defineStore('scenario', () => {
  const shell = useShell();
  const history = createHistory(DEFAULT_SCENARIO);
  const { present: draft, canUndo, canRedo } = history;
  const saved = shallowRef<readonly Scenario[]>([]);
  let flightId = 0;

  function reset(openedId: number, stored: Calls['getScenarios']['response']): void {
    flightId = openedId;
    saved.value = stored.saved;
    history.reset(stored.draft ?? DEFAULT_SCENARIO);
  }

  // Drafts go one at a time so that they cannot overtake each other, and only the latest of a flight waits.
  const unsaved = new Map<number, OfScenario>();
  let storing = false;

  async function storeDraft(): Promise<void> {
    unsaved.set(flightId, { flightId, scenario: draft.value });
    if (storing) return;
    storing = true;
    for (const [id, request] of unsaved) {
      unsaved.delete(id);
      await call('saveDraft', request).catch(shell.complain);
    }
    storing = false;
  }

  /** A name is dropped once the scenario is no longer what it named. Changes that share a `gesture` are undone as one. */
  function edit(change: Partial<Scenario>, gesture?: symbol): void {
    // A whole scenario replaces the draft, so that no optional key outlives it.
    const edited = { ...('version' in change ? DEFAULT_SCENARIO : draft.value), ...change };
    const keepsName = 'name' in change || estimateKey(edited) === estimateKey(draft.value);
    history.push(keepsName ? edited : { ...edited, name: '' }, gesture);
    void storeDraft();
  }

  function chooseEstimator(estimator: EstimatorName): void {
    const before = draft.value;
    const { settings } = withEstimator(before, estimator);
    edit({ estimator, settings });
    if (Object.keys(settings).length < Object.keys(before.settings).length) {
      shell.notify(
        `Your settings of ${before.estimator} do not apply to ${estimator}. Undo in Replay brings them back.`,
      );
    }
  }

  function undo(): void {
    history.undo();
    void storeDraft();
  }

  function redo(): void {
    history.redo();
    void storeDraft();
  }

  /** Undo brings back the scenario that it replaces. */
  function openInReplay(scenario: Scenario): void {
    edit(scenario);
    shell.view = 'replay';
  }

  async function changeSaved(change: Promise<unknown>): Promise<void> {
    const changedId = flightId;
    await change;
    const stored = await call('getScenarios', { flightId: changedId });
    if (flightId === changedId) saved.value = stored.saved;
  }

  function saveAs(name: string): Promise<void> {
    edit({ name });
    return changeSaved(call('saveScenario', { flightId, scenario: draft.value }));
  }

  const remove = (name: string): Promise<void> => changeSaved(call('removeScenario', { flightId, name }));

  return { draft, saved, canUndo, canRedo, reset, edit, chooseEstimator, undo, redo, openInReplay, saveAs, remove };
});
