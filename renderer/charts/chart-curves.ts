import type { Chart } from '../../src/analysis/plots/chart.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import type { ChartCurve } from './curve.ts';

export type ServedCurve = ChartCurve & { readonly source: CurveRef };

/** The lines of a chart for one flight. The replayed ones are left out unless `withReplay`. */
export function curvesOfChart(chart: Chart, flightId: number, withReplay = false): ServedCurve[] {
  const decimals = chart.leastSpan && Math.ceil(Math.log10(100 / chart.leastSpan));
  return chart.lines.flatMap(({ source, unit, ...look }): ServedCurve | [] => {
    // The title gives a unit that all share, so the legend repeats only one that is a single sign.
    const curve = { ...look, decimals, unit: unit === 'deg' ? '°' : chart.unit.length > 1 ? '' : unit };
    if (!('replayed' in source)) return { ...curve, source: { kind: 'signal', flightId, ...source } };
    return withReplay
      ? { ...curve, source: { kind: 'independent', flightId, angle: source.replayed, inControllerFrame: true } }
      : [];
  });
}
