import { replayCurves, type ReplayCurves } from '../../analysis/replay/curves.ts';
import { shownFigures } from '../../analysis/replay/figures.ts';
import { observe } from '../../analysis/replay/observe.ts';
import type { ReplaySummary, ScoredSpan } from '../../analysis/replay/result.ts';
import { verdictOf } from '../../analysis/replay/verdict.ts';
import type { Observability } from '../../observability/result.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import { estimateCsvSink } from '../export/estimate-csv.ts';
import type { OfScenario, ReplayAnswer } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export interface ReplayRequest extends OfScenario {
  /** Whose curves to send ahead of the answer. */
  readonly curvesOf?: { readonly scenario: boolean; readonly healthy: boolean };
  /** Where to write the estimate, a row a gyro sample. */
  readonly csvTarget?: string;
}

export interface ReplayPart {
  readonly summary: ReplaySummary;
  readonly curves: ReplayCurves | null;
  readonly healthyCurves: ReplayCurves | null;
}

export async function replay(
  { flightId, scenario, curvesOf, csvTarget }: ReplayRequest,
  { workspace, progress, sendPart }: TaskContext<ReplayPart>,
): Promise<ReplayAnswer> {
  const replayer = await workspace.replayer(flightId, scenario.sources);
  const result = csvTarget
    ? writeAtomically(csvTarget, (write) => replayer.replay(scenario, progress, estimateCsvSink(write)))
    : replayer.replay(scenario, progress);
  const { summary, healthy, cost } = result;
  if (curvesOf) {
    sendPart({
      summary,
      curves: curvesOf.scenario ? replayCurves(result, cost) : null,
      healthyCurves: curvesOf.healthy && healthy ? replayCurves(healthy) : null,
    });
  }
  progress(1);
  const observability = observe(replayer.flight, scenario, (result.healthy ?? result).estimate);
  return { summary, observability, verdict: verdictOf(replayer.flight, result, observability) };
}

export interface ScoredObservability extends Observability {
  /** What `observableShare` is taken over. */
  readonly scored: ScoredSpan;
  readonly warnings: readonly string[];
}

export async function observability(
  { flightId, scenario, stepS }: OfScenario & { stepS?: number },
  { workspace, progress }: TaskContext,
): Promise<ScoredObservability> {
  const replayer = await workspace.replayer(flightId, scenario.sources);
  const { estimate, healthy, summary } = replayer.replay(scenario, progress);
  return {
    ...observe(replayer.flight, scenario, healthy?.estimate ?? estimate, stepS),
    scored: shownFigures(summary).span,
    warnings: summary.warnings,
  };
}
