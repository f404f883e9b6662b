import type { Layout } from '../../analysis/plots/layout.ts';
import { Replayer } from '../../analysis/replay/replay.ts';
import { planSweep } from '../../analysis/sweep/plan.ts';
import { SweepRunner } from '../../analysis/sweep/runner.ts';
import { summariseSweep } from '../../analysis/sweep/summary.ts';
import type { Flight } from '../../flight/flight.ts';
import { summariseLog } from '../../flight/summarise.ts';
import type { Log } from '../../formats/log.ts';
import { DEFAULT_SCENARIO, healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import type { ReportContent } from '../content.ts';
import { gatherResults } from '../gather.ts';

/** A report's content from the real analyses, without a library. */
export function contentOf(
  log: Log,
  scenarios: readonly Scenario[] = [DEFAULT_SCENARIO],
  withSweep = false,
  panels: Layout = [],
): ReportContent {
  const { summary, flight } = summariseLog(log);
  const { format, messages, parameters } = log;
  const replayers = flight ? Array(scenarios.length).fill(new Replayer(flight)) : [];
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
    ...gatherResults({ log, summary, scenarios, replayers, panels }),
    sweep: flight && withSweep ? sweepOf(flight, healthyTwin(scenarios[0])) : null,
    notes: [],
    withPosition: true,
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
