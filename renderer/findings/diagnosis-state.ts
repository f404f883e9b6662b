import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { Exhibit, Finding } from '../../src/analysis/diagnosis/finding.ts';
import { framed, intervalOf } from '../../src/analysis/diagnosis/frame.ts';
import { estimateKey, healthyTwin, type Scenario } from '../../src/scenario/scenario.ts';
import { useJob, type Job } from '../composables/job.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useScenario } from '../stores/scenario.ts';
import { useShell } from '../stores/shell.ts';
import { useTimeline } from '../stores/timeline.ts';

export type Subject = 'logged' | 'scenario';

export interface DiagnosisState {
  readonly job: Job<'diagnose'>;
  /** The log as it is, or with the faults of the scenario being edited. */
  subject: Subject;
  /** What the result is of. Null until there is one for the subject. */
  readonly examined: Scenario | null;
  readonly chosenIndex: number;
  readonly chosen: { readonly finding: Finding; readonly exhibit: Exhibit } | null;
  run(): Promise<void>;
  /** Also zooms every chart to it. */
  choose(index: number): void;
}

/** Examines the flight when the view is shown, and again only if what is to be examined has changed. */
export function useDiagnosis(): DiagnosisState {
  const [{ id: flightId }, scenario, shell, timeline] = [useOpenFlight(), useScenario(), useShell(), useTimeline()];
  const job = useJob('diagnose');
  const subject = ref<Subject>('logged');
  const examined = shallowRef<Scenario | null>(null);
  const chosenIndex = ref(0);
  const wanted = computed(() => (subject.value === 'scenario' ? scenario.draft : healthyTwin(scenario.draft)));
  let askedKey = '';

  const chosen = computed(() => {
    const [finding, exhibit] = [job.result?.findings[chosenIndex.value], job.result?.exhibits[chosenIndex.value]];
    return finding && exhibit ? { finding, exhibit } : null;
  });

  function choose(index: number): void {
    chosenIndex.value = index;
    if (!chosen.value) return;
    const interval = intervalOf(chosen.value.finding);
    timeline.zoomTo(framed(interval));
    timeline.moveCursor(interval.startS);
  }

  async function run(): Promise<void> {
    const asked = wanted.value;
    [askedKey, examined.value] = [estimateKey(asked), null];
    if (!(await job.run({ flightId, scenario: asked }))) return;
    examined.value = asked;
    // A result that comes while another view is open must not move that view's charts.
    if (shell.view === 'findings') choose(0);
    else chosenIndex.value = 0;
  }

  const refresh = (): unknown => shell.view === 'findings' && estimateKey(wanted.value) !== askedKey && run();
  watch([wanted, () => shell.view], refresh, { immediate: true });

  return reactive({ job, subject, examined, chosenIndex, chosen, run, choose });
}
