import type { ReportContent } from './content.ts';
import { disclosed } from './privacy.ts';

/** The report's results without its curves, ready for `JSON.stringify`. No list is cut short here. */
export function reportJson(whole: ReportContent): object {
  const { version, madeUtcMs, command, log, replays, diagnosis, sweep, notes, track, withPosition } = disclosed(whole);
  return {
    version,
    made: new Date(madeUtcMs).toISOString(),
    command,
    log,
    scenarios: replays.map(({ summary, verdict, observability }) => ({ ...summary, verdict, observability })),
    diagnosis: diagnosis && { summary: diagnosis.summary, findings: diagnosis.findings, limits: diagnosis.limits },
    sweep,
    notes: notes.map(({ startS, endS, text }) => ({ startS, endS, text })),
    withPosition,
    position: track && { latitudeDeg: track.originLatitudeDeg, longitudeDeg: track.originLongitudeDeg },
  };
}
