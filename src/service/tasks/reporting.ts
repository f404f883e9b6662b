import { angleCurves } from '../../analysis/curves/angles.ts';
import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import type { Finding } from '../../analysis/diagnosis/finding.ts';
import { replayCurves } from '../../analysis/replay/curves.ts';
import { observe } from '../../analysis/replay/observe.ts';
import type { Replayer } from '../../analysis/replay/replay.ts';
import type { Verdict } from '../../analysis/replay/result.ts';
import { verdictOf } from '../../analysis/replay/verdict.ts';
import type { Sweep } from '../../analysis/sweep/result.ts';
import { trackOf } from '../../analysis/track.ts';
import { stage, type Progress } from '../../base/progress.ts';
import { readPosition, readReference } from '../../flight/build.ts';
import { getDetails, getMapping } from '../../library/flights.ts';
import { listNotes } from '../../library/notes.ts';
import type { ReportContent, ReportedReplay } from '../../report/content.ts';
import { reportJson } from '../../report/json.ts';
import { renderReport } from '../../report/render.ts';
import { healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import { VERSION } from '../../base/version.ts';
import type { ReportRequest } from '../protocol.ts';
import { reportCommand } from '../report-command.ts';
import type { TaskContext } from './task.ts';

/** What a report found, for a line about it. */
export interface ReportDigest {
  readonly verdict: Verdict | null;
  readonly findings: readonly Finding[];
}

type Request = ReportRequest & { readonly swept: Sweep | null };

/** The report as HTML or JSON. A PDF is printed from the HTML. */
export async function report(request: Request, context: TaskContext): Promise<{ text: string; digest: ReportDigest }> {
  const content = await gather(request, context);
  return {
    text: request.format === 'json' ? `${JSON.stringify(reportJson(content), null, 2)}\n` : renderReport(content),
    digest: { verdict: content.replays.at(0)?.verdict ?? null, findings: content.diagnosis?.findings ?? [] },
  };
}

async function gather(request: Request, { workspace, progress }: TaskContext): Promise<ReportContent> {
  const { flightId, scenarios, swept, withPosition } = request;
  const [library, log] = [await workspace.library(), await workspace.log(flightId)];
  const details = getDetails(library, flightId);
  const flight = details.replayable ? await workspace.flight(flightId, scenarios[0].sources) : null;

  const replays: ReportedReplay[] = [];
  for (const [index, scenario] of flight ? scenarios.entries() : []) {
    const share = stage(progress, (0.4 * index) / scenarios.length, (0.4 * (index + 1)) / scenarios.length);
    replays.push(reportedReplay(await workspace.replayer(flightId, scenario.sources), scenario, share));
  }
  const reference = flight ? flight.reference : readReference(log);
  const position = flight ? flight.position : readPosition(log);
  return {
    version: VERSION,
    madeUtcMs: Date.now(),
    command: reportCommand(request, {
      logName: details.name,
      mapping: getMapping(library, flightId),
      references: details.summary.sources.reference,
      sweep: swept,
    }),
    log: { ...details, messages: log.messages, parameters: log.parameters },
    replays,
    reference: reference && angleCurves(reference),
    diagnosis: flight && diagnose(log, flight, healthyTwin(scenarios[0]), stage(progress, 0.4, 0.95)),
    sweep: swept,
    notes: listNotes(library, flightId),
    track: position && trackOf(position),
    withPosition,
  };
}

function reportedReplay(replayer: Replayer, scenario: Scenario, progress: Progress): ReportedReplay {
  const replay = replayer.replay(scenario, progress);
  const observability = observe(replayer.flight, scenario, (replay.healthy ?? replay).estimate);
  return {
    summary: replay.summary,
    observability,
    verdict: verdictOf(replayer.flight, replay, observability),
    curves: replayCurves(replay, replay.cost),
    healthyCurves: replay.healthy && replayCurves(replay.healthy),
  };
}
