import { ANGLES } from '../../analysis/curves/angles.ts';
import type { ReplayCurve } from '../../analysis/replay/result.ts';
import { capitalised } from '../../base/words.ts';
import { firstFaultS } from '../../scenario/scenario.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';
import type { Markup } from '../markup.ts';
import { splitFindings } from '../split-findings.ts';
import { COLOURS } from './drawing.ts';
import type { Line, Panel } from './panel.ts';
import { timeChart } from './time-chart.ts';
import { faultLane, findingLane, gapShading, modeLane, noteLane, resetShading, unscoredShading } from './timeline.ts';

export const PARTS = [
  { name: 'Tilt', error: 'tiltError', cost: 'tiltCost', sigma: 'sigmaTilt' },
  { name: 'Heading', error: 'headingError', cost: 'headingCost', sigma: 'sigmaHeading' },
] as const;

const UNCERTAINTY_RANGE_DEG = [0.1, 100] as const;
const MOST_MARKED_FINDINGS = 12;
const PANEL_HEIGHT = 50;

export function attitudeChart(content: ReportContent, replay: ReportedReplay): Markup | null {
  const { log, notes } = content;
  const panels = ANGLES.map((angle): Panel => {
    const curve = content.reference?.[angle];
    const reference: Line = { curve, label: 'Reference', colour: COLOURS.reference, style: 'line', weight: 'pale' };
    return {
      title: capitalised(angle),
      unit: '°',
      height: PANEL_HEIGHT,
      wraps: angle !== 'pitch',
      lines: [reference, ...replayLines(replay, angle)],
    };
  });
  return timeChart({
    label: 'The attitude over the flight',
    range: log.summary,
    lanes: [
      modeLane(log.summary),
      faultLane(replay.summary.scenario.faults, log.summary),
      findingLane(splitFindings(content, MOST_MARKED_FINDINGS).numbered),
      noteLane(notes),
    ],
    shadings: [gapShading(log.summary), resetShading(content)],
    panels,
  });
}

export function errorChart(content: ReportContent, replay: ReportedReplay): Markup | null {
  const { summary } = content.log;
  return timeChart({
    label: 'The replay’s error over the flight',
    range: summary,
    shadings: [unscoredShading(replay, summary), resetShading(content)],
    panels: errorPanels(replay, PANEL_HEIGHT),
  });
}

/** A causal what-if equals the replay as logged until its first fault, so it is drawn from there. */
function replayLines({ summary, curves, healthyCurves }: ReportedReplay, name: ReplayCurve): Line[] {
  if (!healthyCurves) return [{ curve: curves[name], label: 'Replay', colour: COLOURS.healthy, style: 'line' }];
  const fromS = summary.estimator === 'smoother' ? -Infinity : firstFaultS(summary.scenario);
  return [
    { curve: healthyCurves[name], label: 'As logged', colour: COLOURS.healthy, style: 'line' },
    { curve: curves[name], label: 'What-if', colour: COLOURS.whatIf, style: 'line', fromS },
  ];
}

/** Against the reference; without one, against the replay as logged; without either, the uncertainty alone. */
function errorPanels(replay: ReportedReplay, height: number): Panel[] {
  const { summary, curves, healthyCurves } = replay;
  const colour = healthyCurves ? COLOURS.whatIf : COLOURS.healthy;
  return PARTS.map(({ name, error, cost, sigma }) => {
    const band: Line = { curve: curves[sigma], factor: 3, label: 'Expected error (3σ)', colour, style: 'band' };
    const panel = (title: string, lines: Line[]): Panel => ({
      title,
      unit: '°',
      height,
      fromZero: true,
      lines: [band, ...lines],
    });
    if (summary.error) return panel(`${name}: difference from the reference`, replayLines(replay, error));
    if (summary.cost) return panel(`${name}: what-if against the replay as logged`, replayLines(replay, cost).slice(1));
    const alone: Line = { curve: curves[sigma], label: 'Replay', colour, style: 'line' };
    return { title: `${name} uncertainty, 1σ`, unit: '°', height, logRange: UNCERTAINTY_RANGE_DEG, lines: [alone] };
  });
}
