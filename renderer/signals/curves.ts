import type { Catalogue } from '../../src/analysis/plots/catalogue.ts';
import { MOST_IN_PANEL, type Panel } from '../../src/analysis/plots/layout.ts';
import { chartOf } from '../../src/analysis/plots/panel-chart.ts';
import { factorBetween } from '../../src/analysis/plots/units.ts';
import { seriesColour } from '../../src/base/palette.ts';
import { curvesOfChart, type ServedCurve } from '../charts/chart-curves.ts';

/** A second flight, drawn behind the first. */
export interface Overlay {
  readonly flightId: number;
  readonly catalogue: Catalogue;
  /** Added to its times. */
  readonly offsetS: number;
}

/** A panel's fields, then those of them that the overlaid flight has too. */
export function curvesOf(panel: Panel, flightId: number, overlay: Overlay | null): ServedCurve[] {
  const chart = chartOf(panel);
  const own = curvesOfChart(chart, flightId);
  const overlaid = own.flatMap((curve, index): ServedCurve | [] => {
    const entry = overlay?.catalogue.find(panel[index].signal);
    if (!overlay || !entry) return [];
    return {
      ...curve,
      label: `${curve.label}′`,
      colour: seriesColour(own.length + index),
      source: { ...curve.source, flightId: overlay.flightId },
      style: 2 * own.length > MOST_IN_PANEL ? 'dashed' : 'thin',
      scale: factorBetween(entry.unit, chart.lines[index].unit),
      offsetS: overlay.offsetS,
    };
  });
  return [...own, ...overlaid];
}
