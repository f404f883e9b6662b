import type { ReplaySummary } from '../../src/analysis/replay/result.ts';
import type { Colour } from '../../src/base/palette.ts';
import { firstFaultS, healthyTwin, type Scenario } from '../../src/scenario/scenario.ts';

/** One replay that is on the charts. */
export interface Run {
  readonly role: 'healthy' | 'whatIf' | 'overlay';
  readonly label: string;
  readonly colour: Colour;
  readonly scenario: Scenario;
  /** Until this time it is the replay as logged over again. */
  readonly fromS?: number;
}

export function runsOf({ scenario }: ReplaySummary): Run[] {
  if (scenario.faults.length === 0) return [{ role: 'healthy', label: 'Replay', colour: 'healthy', scenario }];
  // Hindsight carries a fault back to before it began.
  const fromS = scenario.estimator === 'smoother' ? undefined : firstFaultS(scenario);
  return [
    { role: 'healthy', label: 'As logged', colour: 'healthy', scenario: healthyTwin(scenario) },
    { role: 'whatIf', label: 'What-if', colour: 'whatIf', scenario, fromS },
  ];
}
