import type { Finding } from '../../analysis/diagnosis/finding.ts';
import type { Investigation } from '../../analysis/investigation/result.ts';
import type { Replayer } from '../../analysis/replay/replay.ts';
import type { Verdict } from '../../analysis/replay/result.ts';
import type { Sweep } from '../../analysis/sweep/result.ts';
import { VERSION } from '../../base/version.ts';
import { getDetails, getMapping } from '../../library/flights.ts';
import { listNotes } from '../../library/notes.ts';
import type { ReportContent } from '../../report/content.ts';
import { gatherResults } from '../../report/gather.ts';
import { reportJson } from '../../report/json.ts';
import { renderReport } from '../../report/render.ts';
import type { ReportRequest } from '../protocol.ts';
import { reportCommand } from '../report-command.ts';
import type { TaskContext } from './task.ts';

/** What a report found, for a line about it. */
export interface ReportDigest extends Pick<Investigation, 'headline' | 'outcome'> {
  readonly verdict: Verdict | null;
  readonly findings: readonly Finding[];
}

type Request = ReportRequest & { readonly swept: Sweep | null };

/** The report as HTML or JSON. A PDF is printed from the HTML. */
export async function report(request: Request, context: TaskContext): Promise<{ text: string; digest: ReportDigest }> {
  const content = await contentOf(request, context);
  const { headline, outcome } = content.investigation;
  return {
    text: request.format === 'json' ? `${JSON.stringify(reportJson(content), null, 2)}\n` : renderReport(content),
    digest: {
      headline,
      outcome,
      verdict: content.replays.at(0)?.verdict ?? null,
      findings: content.diagnosis.findings,
    },
  };
}

async function contentOf(request: Request, { workspace, progress }: TaskContext): Promise<ReportContent> {
  const { flightId, scenarios, swept, withPosition, panels, panelSpan } = request;
  const [library, log] = [await workspace.library(), await workspace.log(flightId)];
  const details = getDetails(library, flightId);
  const replayers: Replayer[] = [];
  for (const { sources } of details.replayable ? scenarios : [])
    replayers.push(await workspace.replayer(flightId, sources));
  return {
    ...gatherResults({ log, summary: details.summary, scenarios, replayers, panels, panelSpan }, progress),
    version: VERSION,
    madeUtcMs: Date.now(),
    command: reportCommand(request, {
      logName: details.name,
      mapping: getMapping(library, flightId),
      references: details.summary.sources.reference,
      sweep: swept,
    }),
    log: { ...details, messages: log.messages, parameters: log.parameters },
    sweep: swept,
    notes: listNotes(library, flightId),
    withPosition,
  };
}
