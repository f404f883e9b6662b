import type { ReportContent } from './content.ts';
import { disclosed } from './privacy.ts';

/** The report's results without its curves, ready for `JSON.stringify`. No list is cut short here. */
export function reportJson(whole: ReportContent): object {
  const {
    version,
    madeUtcMs,
    command,
    log,
    investigation,
    replays,
    diagnosis,
    calibration,
    sweep,
    notes,
    track,
    withPosition,
  } = disclosed(whole);
  // Each member is named: a caller's log may hold more, such as metadata that tells the place.
  const { name, format, sha256, sizeBytes, summary, warnings, messages, parameters } = log;
  return {
    version,
    made: new Date(madeUtcMs).toISOString(),
    command,
    log: { name, format, sha256, sizeBytes, summary, warnings, messages, parameters },
    investigation,
    scenarios: replays.map(({ summary: figures, verdict, observability }) => ({ ...figures, verdict, observability })),
    diagnosis: { summary: diagnosis.summary, findings: diagnosis.findings, limits: diagnosis.limits },
    calibration: calibration && { ...calibration, charts: undefined },
    sweep,
    notes: notes.map(({ startS, endS, text }) => ({ startS, endS, text })),
    withPosition,
    position: track && { latitudeDeg: track.originLatitudeDeg, longitudeDeg: track.originLongitudeDeg },
  };
}
