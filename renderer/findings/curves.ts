import type { Exhibit, ExhibitCurve } from '../../src/analysis/diagnosis/finding.ts';
import { capitalised } from '../../src/base/words.ts';
import type { ChartCurve } from '../charts/curve.ts';

const CONTEXT_COLOURS = ['reference', 'note', 'observability'] as const;

export function exhibitCurves({ curves }: Exhibit): ChartCurve[] {
  const context = curves.filter(({ role }) => role === 'context');
  const lookOf = (curve: ExhibitCurve): Pick<ChartCurve, 'colour' | 'style'> => {
    if (curve.role === 'measured') return { colour: 'whatIf' };
    if (curve.role === 'expected') return { colour: 'healthy', style: 'dashed' };
    return { colour: CONTEXT_COLOURS[context.indexOf(curve) % CONTEXT_COLOURS.length], style: 'thin' };
  };
  return curves.map((curve) => ({
    label: curve.label,
    source: { timeS: curve.timeS, values: curve.values },
    ...lookOf(curve),
  }));
}

/** What the aircraft was doing at the time, by the log's own account. */
export function attitudeCurves(flightId: number, source?: string): ChartCurve[] {
  return (['roll', 'pitch', 'yaw'] as const).map((angle, i) => ({
    label: capitalised(angle),
    colour: (['series1', 'series2', 'series3'] as const)[i],
    source: { kind: 'reference', flightId, angle, source },
  }));
}
