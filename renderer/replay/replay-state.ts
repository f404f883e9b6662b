import { computed, inject, provide, ref, shallowRef, watch, type ComputedRef, type InjectionKey, type Ref } from 'vue';
import type { Angle } from '../../src/analysis/curves/angles.ts';
import { isCloser, shownFigures } from '../../src/analysis/replay/figures.ts';
import type { ReplayCurve, ReplaySummary } from '../../src/analysis/replay/result.ts';
import type { Observability, ObservabilityWindow } from '../../src/observability/result.ts';
import { resultKey } from '../../src/scenario/scenario.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import type { ChartCurve } from '../charts/curve.ts';
import { useJob, type Job } from '../composables/job.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useTimeline } from '../stores/timeline.ts';
import { useOverlays, type Overlays } from './overlays.ts';
import { windowAt } from './plots/eigenvalues.ts';
import { runsOf, type Run } from './runs.ts';

export type Measure = 'Error' | 'Cost';

export interface ReplayState {
  readonly job: Job<'replay'>;
  /** Of the last replay whose curves are ready. It lags behind the draft while the next one runs. */
  readonly summary: Readonly<Ref<ReplaySummary | null>>;
  /** Whether the verdict answers the draft. */
  readonly isCurrent: ComputedRef<boolean>;
  /** The draft has no answer and none is coming: its replay failed or was cancelled. */
  readonly isStopped: ComputedRef<boolean>;
  readonly runs: ComputedRef<Run[]>;
  /** The what-if, or without faults the replay as logged. */
  readonly main: ComputedRef<Run | undefined>;
  readonly observability: ComputedRef<Observability | undefined>;
  readonly windowAtCursor: ComputedRef<ObservabilityWindow | undefined>;
  readonly overlays: Overlays;
  /** Whether errors are taken against the reference, or as the cost against the replay as logged. Null if neither can be. */
  readonly measure: ComputedRef<Measure | null>;
  /** The user's choice. Without one, the charts show what the verdict speaks of. */
  readonly wantedMeasure: Ref<Measure | null>;
  run(): void;
  /** Null without a reference. */
  referenceOf(angle: Angle): Extract<CurveRef, { kind: 'reference' }> | null;
  curveOf(run: Run, curve: ReplayCurve): CurveRef;
  lineOf(run: Run, curve: ReplayCurve): ChartCurve;
}

/** While a replay runs, the next waits until the edits pause for this long. */
const PAUSE_MS = 60;
const STATE: InjectionKey<ReplayState> = Symbol('replay');

function measureOf(summary: ReplaySummary | null, wanted: Measure | null): Measure | null {
  if (!summary) return null;
  const { error, healthyError, cost } = shownFigures(summary);
  if (error && cost) return wanted ?? (isCloser(error, healthyError) ? 'Error' : 'Cost');
  return error ? 'Error' : cost && 'Cost';
}

/** Keeps the replay in step with the draft scenario, for the components below the caller. */
export function provideReplay(): ReplayState {
  const { id: flightId, summary: logged } = useOpenFlight();
  const [scenario, timeline] = [useScenario(), useTimeline()];
  const job = useJob('replay');
  const summary = shallowRef<ReplaySummary | null>(null);

  const askedKey = ref('');

  async function run(): Promise<void> {
    askedKey.value = resultKey(scenario.draft);
    const answer = await job.run({ flightId, scenario: scenario.draft }, (part) => (summary.value = part));
    if (answer) summary.value = answer.summary;
  }

  watch(
    () => resultKey(scenario.draft),
    (_key, _old, onCleanup) => {
      const timer = setTimeout(run, job.running ? PAUSE_MS : 0);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );

  const overlays = useOverlays(flightId, () => job.result?.summary.scenario);
  const ownRuns = computed(() => (summary.value ? runsOf(summary.value) : []));
  const observability = computed(() => job.result?.observability);
  const isCurrent = computed(
    () => job.result !== null && resultKey(job.result.summary.scenario) === resultKey(scenario.draft),
  );
  const wantedMeasure = ref<Measure | null>(null);

  function referenceOf(angle: Angle): ReturnType<ReplayState['referenceOf']> {
    const source = (summary.value?.scenario ?? scenario.draft).sources.reference;
    return source || logged.sources.reference.length ? { kind: 'reference', flightId, angle, source } : null;
  }

  const state: ReplayState = {
    job,
    summary,
    overlays,
    observability,
    run,
    referenceOf,
    isCurrent,
    wantedMeasure,
    isStopped: computed(() => !job.running && !isCurrent.value && askedKey.value === resultKey(scenario.draft)),
    measure: computed(() => measureOf(summary.value, wantedMeasure.value)),
    runs: computed(() => [...ownRuns.value, ...overlays.runs.value]),
    main: computed(() => ownRuns.value.at(-1)),
    windowAtCursor: computed(() => windowAt(observability.value?.windows ?? [], timeline.shownS)),
    curveOf: ({ scenario }, curve) => ({ kind: 'replay', flightId, scenario, curve }),
    lineOf: (run, curve) => ({
      label: run.label,
      id: run.role === 'overlay' ? run.label : run.role,
      colour: run.colour,
      fromS: run.fromS,
      source: state.curveOf(run, curve),
    }),
  };
  provide(STATE, state);
  return state;
}

export function useReplay(): ReplayState {
  return inject(STATE) as ReplayState;
}
