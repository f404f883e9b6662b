/** Which of a replay's charts get the room that there is. */
import type { ReplaySummary } from '../../../src/analysis/replay/result.ts';

export const CHART_NAMES = ['roll', 'pitch', 'yaw', 'tilt', 'heading', 'observability'] as const;
export type ChartName = (typeof CHART_NAMES)[number];

/** A chart with its caption, at the least height at which it can be read. */
export const CHART_PX = 88;
export const LEAST_PLOT_PX = 62;
/** In a column narrower than this, a caption takes up to two lines more. */
const NARROW = { widthPx: 640, chartPx: CHART_PX + 40 };
/** Heading is allowed this many times the error of tilt. */
const HEADING_TO_TILT = 2.5;

/** The charts that have something to show, most telling first. Observability has nothing on a sound flight as logged. */
export function rankedCharts(
  summary: Pick<ReplaySummary, 'cost' | 'error' | 'field'> | null,
  hasWeakSpans: boolean,
): ChartName[] {
  const weak: ChartName[] = hasWeakSpans ? ['observability'] : [];
  const { cost, error, field } = summary ?? {};
  if (!cost) {
    // Without a field north is unknown, and the verdict gives no heading figure.
    const headingLeads = error && field && error.headingRmsDeg >= HEADING_TO_TILT * error.tiltRmsDeg;
    const [first, second]: ChartName[] = headingLeads ? ['heading', 'tilt'] : ['tilt', 'heading'];
    return [first, 'roll', 'pitch', 'yaw', second, ...weak];
  }
  const ranked: ChartName[] =
    cost.headingPeakDeg >= HEADING_TO_TILT * cost.tiltPeakDeg
      ? ['heading', ...weak, 'yaw', 'tilt', 'roll', 'pitch']
      : ['tilt', 'heading', ...weak, 'roll', 'pitch', 'yaw'];
  return hasWeakSpans ? ranked : [...ranked, 'observability'];
}

/** As many as fit, and at least one. A chart that the user switched keeps that state, whatever the room. */
export function shownCharts(
  ranked: readonly ChartName[],
  room: { readonly widthPx: number; readonly heightPx: number },
  switched: Readonly<Partial<Record<ChartName, boolean>>>,
): ChartName[] {
  const chartPx = room.widthPx < NARROW.widthPx ? NARROW.chartPx : CHART_PX;
  const fitting = ranked.slice(0, Math.max(Math.floor(room.heightPx / chartPx), 1));
  return CHART_NAMES.filter((name) => switched[name] ?? fitting.includes(name));
}
