import { getEntry } from '../../library/flights.ts';
import { stageOf, type Control } from '../control.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import type { ReportRequest } from '../protocol.ts';
import type { Service } from '../service.ts';
import type { ReportDigest } from '../tasks/reporting.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { sweep } from './sweep.ts';

const SWEEP_SHARE = 0.7;

export async function writeReport(
  { library, printer }: Service,
  pool: WorkerPool,
  request: ReportRequest,
  target: string,
  control: Control = {},
): Promise<ReportDigest> {
  const { flightId, scenarios } = request;
  // The sweep asks what the flight as logged would have survived, so the scenario's own faults stay out of it.
  const swept =
    request.sweep && getEntry(library, flightId).replayable
      ? await sweep(
          pool,
          { flightId, scenario: { ...scenarios[0], faults: [] }, ...request.sweep },
          stageOf(control, 0, SWEEP_SHARE),
        )
      : null;
  const { text, digest } = await pool[0].run(
    'report',
    { ...request, swept },
    stageOf(control, swept ? SWEEP_SHARE : 0, 1),
  );
  const data = request.format === 'pdf' ? await printer(text, control.signal) : text;
  writeAtomically(target, (write) => write(data));
  return digest;
}
