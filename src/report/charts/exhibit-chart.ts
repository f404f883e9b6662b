import { ANGLE_DEG, makeCurve } from '../../analysis/curves/curve.ts';
import type { Exhibit, ExhibitCurve, Finding } from '../../analysis/diagnosis/finding.ts';
import { overlayColour, seriesColour, type Colour } from '../../base/palette.ts';
import type { Markup } from '../markup.ts';
import { COLOURS } from './drawing.ts';
import type { Line, Panel } from './panel.ts';
import { timeChart } from './time-chart.ts';
import { SEVERITY_TONES } from './timeline.ts';

const ROLE_COLOURS = { measured: 'whatIf', expected: 'healthy' } as const;

/** What a finding rests on, over all the time that its curves cover. */
export function exhibitChart(finding: Finding, exhibit: Exhibit): Markup | null {
  const filled = exhibit.curves.filter(({ timeS }) => timeS.length > 0);
  const span = { startS: finding.start, endS: finding.end };
  const colour = COLOURS[SEVERITY_TONES[finding.severity]];
  return timeChart({
    label: exhibit.title,
    range: {
      startS: Math.min(span.startS, ...filled.map(({ timeS }) => timeS[0])),
      endS: Math.max(span.endS, ...filled.map(({ timeS }) => timeS[timeS.length - 1])),
    },
    shadings: [{ label: '', colour, style: span.endS > span.startS ? 'band' : 'dashed', intervals: [span] }],
    panels: [exhibitPanel(exhibit, 76)],
  });
}

export function exhibitPanel({ title, unit, curves }: Exhibit, height: number, untilS?: number): Panel {
  const filled = curves.filter(({ timeS }) => timeS.length > 0);
  const colours = coloursOf(filled);
  const lines = filled.map(({ timeS, values, label }, index): Line => {
    const curve = makeCurve(timeS, values, unit === '°' ? ANGLE_DEG : {});
    return { curve, label, colour: COLOURS[colours[index]], style: 'line', untilS };
  });
  return { title, unit, height, lines, hasOwnLegend: true };
}

/** The suspect and what it should have read keep their meanings' colours, unless there are several of either. */
function coloursOf(curves: readonly ExhibitCurve[]): Colour[] {
  const counted = (role: ExhibitCurve['role']): number => curves.filter((curve) => curve.role === role).length;
  if (counted('measured') > 1 || counted('expected') > 1) return curves.map((_, index) => seriesColour(index));
  let others = 0;
  return curves.map(({ role }) => (role === 'context' ? overlayColour(others++) : ROLE_COLOURS[role]));
}
