/** Runs the analyses of a report. Each curve is cut down to the width of the page as soon as it is made. */
import { calibrate } from '../analysis/calibration/calibrate.ts';
import { angleCurves, type Angle } from '../analysis/curves/angles.ts';
import type { Curve } from '../analysis/curves/curve.ts';
import { investigateWithReplay } from '../analysis/investigation/investigate.ts';
import { catalogueOf } from '../analysis/plots/catalogue.ts';
import type { Chart } from '../analysis/plots/chart.ts';
import { incidentCharts, incidentSpan } from '../analysis/plots/incident-charts.ts';
import { panelsOf, type Layout } from '../analysis/plots/layout.ts';
import { LogSignals } from '../analysis/plots/log-signals.ts';
import { chartOf } from '../analysis/plots/panel-chart.ts';
import { replayCurves } from '../analysis/replay/curves.ts';
import { observe } from '../analysis/replay/observe.ts';
import type { Replayer } from '../analysis/replay/replay.ts';
import { verdictOf } from '../analysis/replay/verdict.ts';
import { trackOf } from '../analysis/track.ts';
import { noProgress, stage, type Progress } from '../base/progress.ts';
import { readControllerFrame } from '../flight/autopilot/controller-frame.ts';
import { readPosition, readReference } from '../flight/build.ts';
import type { Flight } from '../flight/flight.ts';
import type { FlightSummary } from '../flight/summary.ts';
import type { Log } from '../formats/log.ts';
import type { Interval } from '../math/series.ts';
import { healthyTwin, type Scenario } from '../scenario/scenario.ts';
import { reducedCurve, reducedCurves } from './charts/reduce.ts';
import type { ChartGroup, Results, ReportedReplay } from './content.ts';

/** Later incidents are told without charts. */
const MOST_CHARTED_INCIDENTS = 4;

export interface Subject {
  readonly log: Log;
  readonly summary: FlightSummary;
  /** The first also chooses the sensors and settings of the account. */
  readonly scenarios: readonly Scenario[];
  /** One for each scenario; none for a log that cannot be replayed. */
  readonly replayers: readonly Replayer[];
  readonly panels?: Layout;
  readonly panelSpan?: Interval;
}

export function gatherResults(subject: Subject, progress: Progress = noProgress): Results {
  const { log, summary, scenarios, replayers } = subject;
  const flight = replayers.at(0)?.flight ?? null;
  const account = gatherAccount(subject, flight, stage(progress, 0, 0.55));
  const calibration = flight && calibrate(log, flight, scenarios[0], stage(progress, 0.55, 0.7));
  const replays = replayers.map((replayer, index) => {
    const share = (done: number): number => 0.7 + (0.3 * done) / replayers.length;
    return gatherReplay(replayer, scenarios[index], summary, stage(progress, share(index), share(index + 1)));
  });
  const reference = flight ? flight.reference : readReference(log);
  const position = flight ? flight.position : readPosition(log);
  return {
    ...account,
    calibration,
    replays,
    reference: reference && reducedCurves(angleCurves(reference), summary),
    track: position && trackOf(position),
  };
}

function gatherAccount(
  { log, summary, scenarios, panels = [], panelSpan }: Subject,
  flight: Flight | null,
  progress: Progress,
): Omit<Results, 'calibration' | 'replays' | 'reference' | 'track'> {
  const { investigation, diagnosis, replay } = investigateWithReplay(log, flight, healthyTwin(scenarios[0]), progress);
  const signals = new LogSignals(log, flight ?? undefined);
  const catalogue = catalogueOf(log, signals.listStandardTopics());
  const replayed: Record<Angle, Curve> | null = replay && angleCurves(replay, readControllerFrame(log));

  const span = { startS: summary.startS, endS: summary.endS };
  const withReplay = replay !== null;

  const group = (charts: readonly Chart[], over: Interval): ChartGroup => ({
    span: over,
    charts: charts.map((chart) => ({
      ...chart,
      lines: chart.lines.flatMap((line) => {
        const curve = 'replayed' in line.source ? replayed?.[line.source.replayed] : signals.curve(line.source);
        return curve ? { ...line, curve: reducedCurve(curve, over) } : [];
      }),
    })),
  });
  return {
    investigation,
    diagnosis,
    incidentCharts: investigation.incidents.slice(0, MOST_CHARTED_INCIDENTS).map((incident, index) => ({
      ...group(incidentCharts(catalogue, incident, withReplay), incidentSpan(investigation, span, index)),
      exhibit: incident.findingIndex === null ? undefined : diagnosis.exhibits[incident.findingIndex],
    })),
    flightCharts: group(incidentCharts(catalogue, investigation.incidents.at(0), withReplay), span),
    panels: group(panelsOf(panels, catalogue).map(chartOf), panelSpan ?? span),
  };
}

function gatherReplay(replayer: Replayer, scenario: Scenario, span: Interval, progress: Progress): ReportedReplay {
  const replay = replayer.replay(scenario, progress);
  const observability = observe(replayer.flight, scenario, (replay.healthy ?? replay).estimate);
  return {
    summary: replay.summary,
    observability,
    verdict: verdictOf(replayer.flight, replay, observability),
    curves: reducedCurves(replayCurves(replay, replay.cost), span),
    healthyCurves: replay.healthy && reducedCurves(replayCurves(replay.healthy), span),
  };
}
