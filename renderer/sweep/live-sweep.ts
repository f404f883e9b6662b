import { onActivated, onDeactivated, ref, shallowReactive, watch } from 'vue';
import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import { resultKey } from '../../src/scenario/scenario.ts';
import type { Jobs } from '../../src/service/protocol.ts';
import { useJob, type Job } from '../composables/job.ts';

type SweepJob = 'sweep' | 'sweepOnset';

export interface LiveSweep<Name extends SweepJob> {
  readonly job: Job<Name>;
  /** Those that have finished, of the latest request. */
  rows: readonly SweepRow[];
  /** How many there will be. 0 until the first has come. */
  total: number;
  /** Null until the latest request has run to its end. */
  result: Jobs[Name]['response'] | null;
  run(): Promise<void>;
}

/** A sweep that follows its request while its view is in sight. Edits made in other views wait for the return. */
export function useLiveSweep<Name extends SweepJob>(name: Name, request: () => Jobs[Name]['request']): LiveSweep<Name> {
  const job = useJob(name);
  const isInSight = ref(true);
  onActivated(() => (isInSight.value = true));
  onDeactivated(() => (isInSight.value = false));

  function requestKey(): string {
    const { scenario, ...options } = request();
    return JSON.stringify([options, resultKey(scenario)]);
  }

  let latest = { key: '' };
  const sweep: LiveSweep<Name> = shallowReactive({
    job,
    rows: [],
    total: 0,
    result: null,
    async run() {
      const own = (latest = { key: requestKey() });
      Object.assign(sweep, { rows: [], total: 0, result: null });
      const result = await job.run(request(), ({ row, total }) => {
        if (own === latest) Object.assign(sweep, { rows: [...sweep.rows, row], total });
      });
      if (own === latest && result) Object.assign(sweep, { result, rows: result.rows });
    },
  });

  watch(
    () => isInSight.value && requestKey(),
    (key) => key && key !== latest.key && sweep.run(),
    { immediate: true },
  );
  return sweep;
}
