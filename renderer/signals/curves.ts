import { seriesColour } from '../../src/base/palette.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import type { ChartCurve } from '../charts/curve.ts';
import { curveOf, type Catalogue } from './catalogue.ts';
import { labelsOf, MOST_IN_PANEL, type Panel } from './layout.ts';

/** A second flight, drawn behind the first. */
export interface Overlay {
  readonly flightId: number;
  readonly catalogue: Catalogue;
  /** Added to its times. */
  readonly offsetS: number;
}

export type SignalCurve = ChartCurve & { readonly source: CurveRef };

/** A panel's fields, then those of them that the overlaid flight has too. */
export function curvesOf(panel: Panel, flightId: number, overlay: Overlay | null): SignalCurve[] {
  const labels = labelsOf(panel);
  const oneUnit = new Set(panel.map(({ unit }) => unit)).size === 1;
  const own = panel.map((entry, index): SignalCurve => ({
    label: labels[index],
    colour: seriesColour(index),
    source: curveOf(entry, flightId),
    // The title gives a unit that all share.
    unit: oneUnit ? '' : entry.unit,
  }));
  if (!overlay) return own;
  const overlaid = own.map((curve, index): SignalCurve => ({
    ...curve,
    label: `${curve.label}′`,
    colour: seriesColour(own.length + index),
    source: { ...curve.source, flightId: overlay.flightId },
    style: 2 * own.length > MOST_IN_PANEL ? 'dashed' : 'thin',
    offsetS: overlay.offsetS,
  }));
  return [...own, ...overlaid.filter((_, index) => overlay.catalogue.find(panel[index].signal))];
}
