import { angleCurves } from '../../analysis/curves/angles.ts';
import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import { replayCurves } from '../../analysis/replay/curves.ts';
import { observe } from '../../analysis/replay/observe.ts';
import { replay } from '../../analysis/replay/replay.ts';
import { verdictOf } from '../../analysis/replay/verdict.ts';
import { planSweep } from '../../analysis/sweep/plan.ts';
import { SweepRunner } from '../../analysis/sweep/runner.ts';
import { summariseSweep } from '../../analysis/sweep/summary.ts';
import { trackOf } from '../../analysis/track.ts';
import { readPosition } from '../../flight/build.ts';
import type { Flight } from '../../flight/flight.ts';
import { summariseLog } from '../../flight/summarise.ts';
import type { Log } from '../../formats/log.ts';
import { DEFAULT_SCENARIO, healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';

/** A report's content from the real analyses, without a library. */
export function contentOf(
  log: Log,
  scenarios: readonly Scenario[] = [DEFAULT_SCENARIO],
  withSweep = false,
): ReportContent {
  const { summary, flight, reference } = summariseLog(log);
  const { format, messages, parameters } = log;
  const position = readPosition(log);
  const warnings = [...log.warnings, ...summary.warnings];
  return {
    version: '1.2.3',
    madeUtcMs: Date.UTC(2026, 0, 2, 3, 4),
    command: 'plumbline report flight.ulg -o report.html',
    log: {
      name: 'flight.ulg',
      format,
      sha256: '5eed'.repeat(16),
      sizeBytes: 1234,
      summary,
      warnings,
      messages,
      parameters,
    },
    replays: flight ? scenarios.map((scenario) => replayOf(flight, scenario)) : [],
    reference: reference && angleCurves(reference),
    diagnosis: flight && diagnose(log, flight, healthyTwin(scenarios[0])),
    sweep: flight && withSweep ? sweepOf(flight, healthyTwin(scenarios[0])) : null,
    notes: [],
    track: position && trackOf(position),
    withPosition: true,
  };
}

function replayOf(flight: Flight, scenario: Scenario): ReportedReplay {
  const result = replay(flight, scenario);
  const observability = observe(flight, scenario, result.estimate);
  return {
    summary: result.summary,
    verdict: verdictOf(flight, result, observability),
    observability,
    curves: replayCurves(result, result.cost),
    healthyCurves: result.healthy && replayCurves(result.healthy),
  };
}

function sweepOf(flight: Flight, scenario: Scenario) {
  const plan = planSweep(flight, scenario);
  const runner = new SweepRunner(flight, plan);
  return summariseSweep(
    plan,
    plan.cases.map((_, index) => runner.row(index)),
  );
}
