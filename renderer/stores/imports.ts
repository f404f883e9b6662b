import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { countOf } from '../../src/base/words.ts';
import type { Mapping, MappingPreview } from '../../src/formats/csv/mapping.ts';
import type { FlightEntry } from '../../src/library/records.ts';
import type { Failure, ImportOutcome, Jobs, OfSelection } from '../../src/service/protocol.ts';
import { ApiError, runJob, wasCancelled } from '../api/client.ts';
import { chooseLogs, toSelection, type Picked } from '../api/files.ts';
import { failureOf } from '../composables/job.ts';
import type { MappingCheck } from '../mapping/objections.ts';
import { useFlight } from './flight.ts';
import { useLibrary } from './library.ts';
import { useScenario } from './scenario.ts';
import { useShell } from './shell.ts';

interface MappingQuestion {
  readonly preview: MappingPreview;
  readonly message: string;
  readonly check?: MappingCheck;
  readonly answer: (mapping: Mapping | null) => void;
}

interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
}

/** Everything that brings files in. One import runs at a time, and the rest wait their turn. */
export const useImports = defineStore('imports', () => {
  const [shell, library, flight, scenario] = [useShell(), useLibrary(), useFlight(), useScenario()];
  const progress = ref<{ label: string; fraction: number } | null>(null);
  /** Why files did not open, a sentence each. */
  const problems = ref<string[]>([]);
  const mappingQuestion = shallowRef<MappingQuestion | null>(null);
  let controller = new AbortController();
  let queue = Promise.resolve();

  function stage(label: string): Watch {
    progress.value = { label, fraction: 0 };
    return { signal: controller.signal, onProgress: (fraction) => (progress.value = { label, fraction }) };
  }

  function enqueue(work: () => Promise<void>): void {
    queue = queue.then(async () => {
      controller = new AbortController();
      try {
        await work();
      } catch (error) {
        if (!wasCancelled(error)) problems.value.push(failureOf(error).message);
      }
      progress.value = null;
      await library.refresh().catch(shell.complain);
    });
  }

  function send(picked: Picked): Promise<OfSelection> {
    const { signal, onProgress } = stage('Reading');
    return toSelection(picked, signal, onProgress);
  }

  /** Where a mapping would mend the failure, asks for one until the file opens or the user gives up. */
  async function recover<Result>(
    failure: Pick<Failure, 'preview' | 'message'>,
    retry: (mapping: Mapping) => Promise<Result>,
    table?: Jobs['checkMapping']['request']['table'],
  ): Promise<Result | null> {
    let { preview, message } = failure;
    if (!preview) problems.value.push(message);
    const check: MappingCheck | undefined =
      table && ((mapping, signal) => runJob('checkMapping', { table, mapping }, { signal }));
    while (preview) {
      const asked = { preview, message, check };
      const mapping = await new Promise<Mapping | null>((answer) => (mappingQuestion.value = { ...asked, answer }));
      mappingQuestion.value = null;
      if (!mapping) break;
      try {
        return await retry(mapping);
      } catch (error) {
        if (wasCancelled(error)) throw error;
        const refusal = failureOf(error);
        [preview, message] = [refusal.preview ?? { ...preview, guess: mapping, reason: undefined }, refusal.message];
      }
    }
    return null;
  }

  function flightOf(outcome: ImportOutcome, selection: OfSelection): FlightEntry | Promise<FlightEntry | null> {
    if ('flight' in outcome) return outcome.flight;
    const table = { ...selection, logIndex: outcome.logIndex };
    const retry = async (mapping: Mapping): Promise<FlightEntry> => {
      const [retried] = await runJob('importLogs', { ...table, mapping }, stage('Importing'));
      if ('failure' in retried) throw new ApiError(retried.failure);
      return retried.flight;
    };
    return recover(outcome.failure, retry, table);
  }

  function importLogs(picked: Picked): void {
    enqueue(async () => {
      const selection = await send(picked);
      const onPart = (): void => void library.refresh().catch(shell.complain);
      const outcomes = await runJob('importLogs', selection, { ...stage('Importing'), onPart });
      const flights: FlightEntry[] = [];
      for (const outcome of outcomes) {
        const imported = await flightOf(outcome, selection);
        if (imported) flights.push(imported);
      }
      if (flights.length === 0) return;
      if (outcomes.length > 1) shell.notify(`Opened ${flights.length} of ${countOf(outcomes.length, 'log')}.`);
      else if ('flight' in outcomes[0] && outcomes[0].alreadyStored) {
        shell.notify(`This log is already in the library, as ${flights[0].name}.`);
      }
      await flight.open(flights[0].id);
    });
  }

  async function choose(kind: 'files' | 'folder'): Promise<void> {
    const picked = await chooseLogs(kind);
    if (picked) importLogs(picked);
  }

  function importDemo({ crash = false } = {}): void {
    enqueue(async () => {
      const demo = await runJob('importDemo', { crash }, stage('Simulating'));
      await flight.open(demo.flight.id, crash ? 'overview' : 'replay', demo.scenario);
    });
  }

  async function attachReference(flightId: number): Promise<void> {
    const picked = await chooseLogs('files');
    if (!picked) return;
    enqueue(async () => {
      const request = { ...(await send(picked)), flightId };
      const attach = (mapping?: Mapping): Promise<Jobs['attachReference']['response']> =>
        runJob('attachReference', { ...request, mapping }, stage('Aligning'));
      const attached = await attach().catch((error) =>
        wasCancelled(error) ? null : recover(failureOf(error), attach),
      );
      if (!attached) return;
      shell.notify(attached.alignment, 'good');
      if (flight.details?.id !== flightId) return;
      await flight.reload();
      scenario.edit({ sources: { ...scenario.draft.sources, reference: attached.source.id } });
    });
  }

  /** Lets the user change what the columns of a stored CSV table mean. */
  function mapAgain(flightId: number): void {
    enqueue(async () => {
      const preview = await runJob('previewMapping', { flightId }, stage('Reading'));
      const remap = (mapping: Mapping): Promise<FlightEntry> =>
        runJob('remapFlight', { flightId, mapping }, stage('Mapping'));
      const remapped = await recover({ preview, message: '' }, remap, { flightId });
      if (remapped) await flight.open(remapped.id, shell.view);
    });
  }

  const cancel = (): void => controller.abort();

  return { progress, problems, mappingQuestion, importLogs, choose, importDemo, attachReference, mapAgain, cancel };
});
