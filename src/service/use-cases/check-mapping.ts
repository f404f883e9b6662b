import { UsageError } from '../../base/errors.ts';
import type { Control } from '../control.ts';
import { nameLogs } from '../named-logs.ts';
import type { Jobs } from '../protocol.ts';
import type { Service } from '../service.ts';

export async function checkMapping(
  { selections, workers }: Service,
  { table, mapping }: Jobs['checkMapping']['request'],
  control: Control,
): Promise<string[]> {
  const log = 'flightId' in table ? table : (await nameLogs(selections.pathsOf(table.selectionId)))[table.logIndex];
  if (!log) throw new UsageError('The selection has no such log.');
  return workers.import.run('checkMapping', { ...log, mapping }, control);
}
