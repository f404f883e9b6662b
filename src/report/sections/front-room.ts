import type { Verdict } from '../../analysis/replay/result.ts';
import { clamp } from '../../math/statistics.ts';
import { LANE_ROW_HEIGHT } from '../charts/lane.ts';
import type { ReportContent } from '../content.ts';

/** In CSS pixels of the printed page. What is fixed: the head, the figures, headings, titles of panels and the caption. */
const PAGE_HEIGHT = 1000;
const FIXED_HEIGHT = 405;

const PANEL_COUNT = 6;
export const LEAST_PANEL_HEIGHT = 38;

/**
 * The height that each panel of the main chart can have on the first page, judged from the length of the text: the
 * report runs no script that could measure it. Should the text need more than the page, the chart moves to the next.
 */
export function panelHeightLeft(content: ReportContent, verdict: Verdict, findingTexts: readonly string[]): number {
  const { log, diagnosis, notes, replays } = content;
  const textHeights = [
    heightOf(log.name, 52, 25),
    heightOf(verdict.headline, 82, 19),
    heightOf(verdict.details.join(' '), 114, 16),
    heightOf(diagnosis?.summary ?? '', 120, 16),
    ...findingTexts.map((text) => heightOf(text, 88, 16) + 4.5),
  ];
  const faultCount = replays.at(0)?.summary.scenario.faults.length ?? 0;
  const laneRows = 1 + Math.min(faultCount, 3) + Math.min(findingTexts.length, 3) + Math.min(notes.length, 2);
  const taken = textHeights.reduce((sum, height) => sum + height, FIXED_HEIGHT + laneRows * LANE_ROW_HEIGHT);
  return Math.floor(clamp((PAGE_HEIGHT - taken) / PANEL_COUNT, LEAST_PANEL_HEIGHT, 100));
}

function heightOf(text: string, lettersALine: number, lineHeight: number): number {
  return Math.ceil(text.length / lettersALine) * lineHeight;
}
