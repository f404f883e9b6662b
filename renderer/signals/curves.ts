import { seriesColour } from '../../src/base/palette.ts';
import type { CurveRef } from '../../src/service/protocol.ts';
import type { ChartCurve } from '../charts/curve.ts';
import { signalLabel, topicLabel, type Catalogue } from './catalogue.ts';
import { MOST_IN_PANEL, type Panel } from './layout.ts';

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
  const oneTopic = new Set(panel.map(({ signal }) => topicLabel(signal))).size === 1;
  const oneUnit = new Set(panel.map(({ unit }) => unit)).size === 1;
  const own = panel.map(({ signal, unit }, index): SignalCurve => ({
    label: oneTopic ? signal.field : signalLabel(signal),
    colour: seriesColour(index),
    source: { kind: 'signal', flightId, ...signal },
    // The title gives a unit that all share.
    unit: oneUnit ? '' : unit,
  }));
  if (!overlay) return own;
  const overlaid = own.map((curve, index): SignalCurve => ({
    ...curve,
    label: `${curve.label} (overlay)`,
    colour: seriesColour(own.length + index),
    source: { ...curve.source, flightId: overlay.flightId },
    style: 2 * own.length > MOST_IN_PANEL ? 'dashed' : 'thin',
    offsetS: overlay.offsetS,
  }));
  return [...own, ...overlaid.filter((_, index) => overlay.catalogue.find(panel[index].signal))];
}
