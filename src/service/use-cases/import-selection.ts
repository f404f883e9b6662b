import { InputError } from '../../base/errors.ts';
import { USUAL_ENDINGS_TEXT } from '../../formats/formats.ts';
import { stageOf, type Control } from '../control.ts';
import { failureOf } from '../failure.ts';
import { ensureStored, nameLogs } from '../named-logs.ts';
import type { ImportOutcome, Jobs } from '../protocol.ts';
import type { Service } from '../service.ts';

/** Imports each log of a selection in turn, and goes on past one that fails. */
export async function importSelection(
  { library, selections, workers }: Service,
  { selectionId, logIndex: onlyIndex, mapping }: Jobs['importLogs']['request'],
  control: Control<ImportOutcome>,
): Promise<ImportOutcome[]> {
  const logs = [...(await nameLogs(selections.pathsOf(selectionId), mapping)).entries()];
  const wanted = logs.filter(([logIndex]) => onlyIndex === undefined || logIndex === onlyIndex);
  if (wanted.length === 0)
    throw new InputError(`There is no log among those files. Open a ${USUAL_ENDINGS_TEXT} file.`);

  const outcomes: ImportOutcome[] = [];
  for (const [logIndex, log] of wanted) {
    const stage = stageOf(control, outcomes.length / wanted.length, (outcomes.length + 1) / wanted.length);
    const stored = await ensureStored(library, workers.import, log, stage).catch((error: unknown) => {
      const failure = failureOf(error, log.name);
      if (failure.kind === 'cancelled') throw error;
      return { failure };
    });
    const outcome = { name: log.name, logIndex, ...stored };
    outcomes.push(outcome);
    control.onPart?.(outcome);
  }
  // A file that a mapping could open will be asked for again.
  const mayReturn =
    (onlyIndex !== undefined && logs.length > 1) ||
    outcomes.some((each) => 'failure' in each && (mapping || each.failure.preview));
  if (!mayReturn) await selections.release(selectionId);
  return outcomes;
}
