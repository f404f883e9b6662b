import { computed, reactive, shallowReactive, watch, type ComputedRef } from 'vue';
import { overlayColour, type Colour } from '../../src/base/palette.ts';
import { ESTIMATOR_NAMES } from '../../src/estimation/estimator.ts';
import { estimateKey, type Scenario } from '../../src/scenario/scenario.ts';
import { useJob, type Job } from '../composables/job.ts';
import { useScenario } from '../stores/scenario.ts';
import { useShell } from '../stores/shell.ts';
import { withEstimator } from '../stores/with-estimator.ts';
import type { Run } from './runs.ts';

/** A replay that can be laid over the charts. */
export interface Overlay {
  /** An estimator's name, or a saved scenario's in quotes. */
  readonly label: string;
  readonly scenario: Scenario;
}

export interface Overlays {
  /** The scenario on the charts, by each of the four estimators. */
  readonly estimators: ComputedRef<Overlay[]>;
  readonly saved: ComputedRef<Overlay[]>;
  /** The colour of each that is chosen, by its label. */
  readonly chosen: ReadonlyMap<string, Colour>;
  /** The chosen ones that have been replayed. Each stays as it was until its new replay is done. */
  readonly runs: ComputedRef<Run[]>;
  readonly job: Job<'replay'>;
  choose(label: string, wanted: boolean): void;
  /** Gives up those that have not been replayed yet. */
  cancel(): void;
}

export function useOverlays(flightId: number, base: () => Scenario | undefined): Overlays {
  const [store, shell, job] = [useScenario(), useShell(), useJob('replay')];
  const chosen = reactive(new Map<string, Colour>());
  const replayed = shallowReactive(new Map<string, Scenario>());
  const shown = computed(() => base() ?? store.draft);

  const estimators = computed(() =>
    ESTIMATOR_NAMES.map((estimator) => ({ label: estimator, scenario: withEstimator(shown.value, estimator) })),
  );
  // Errors can be compared only against one reference.
  const saved = computed(() =>
    store.saved.map((scenario) => ({
      label: `“${scenario.name}”`,
      scenario: { ...scenario, sources: { ...scenario.sources, reference: shown.value.sources.reference } },
    })),
  );
  const wanted = computed(() =>
    [...estimators.value, ...saved.value].filter(({ label }) => chosen.has(label) && label !== shown.value.estimator),
  );

  const next = computed(() =>
    wanted.value.find(({ label, scenario }) => {
      const done = replayed.get(label);
      return !done || estimateKey(done) !== estimateKey(scenario);
    }),
  );
  watch(
    () => next.value && `${next.value.label} ${estimateKey(next.value.scenario)}`,
    async () => {
      if (!next.value) return job.cancel();
      const { label, scenario } = next.value;
      const answer = await job.run({ flightId, scenario });
      if (answer) replayed.set(label, scenario);
      if (!job.failure) return;
      shell.notify(`${label} cannot be overlaid. ${job.failure.message}`, 'bad');
      chosen.delete(label);
    },
  );

  const runs = computed(() =>
    wanted.value.flatMap(({ label }): Run[] => {
      const [done, colour] = [replayed.get(label), chosen.get(label)];
      return done && colour ? [{ role: 'overlay', label, colour, scenario: done }] : [];
    }),
  );

  function choose(label: string, isWanted: boolean): void {
    if (!isWanted) return void chosen.delete(label);
    const taken = [...chosen.values()];
    const free = taken.map((_, index) => overlayColour(index)).find((colour) => !taken.includes(colour));
    chosen.set(label, free ?? overlayColour(taken.length));
  }

  function cancel(): void {
    while (next.value) chosen.delete(next.value.label);
  }

  return { estimators, saved, chosen, runs, job, choose, cancel };
}
