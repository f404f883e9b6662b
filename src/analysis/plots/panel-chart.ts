import { seriesColour } from '../../base/palette.ts';
import { signalLabel, topicLabel, type Entry } from './catalogue.ts';
import type { Chart, ChartLine } from './chart.ts';
import { stemOf, type Panel } from './layout.ts';
import type { Role } from './standard/topic.ts';
import { commonUnitOf, factorBetween } from './units.ts';

const LOOKS: Readonly<Record<Role, Pick<ChartLine, 'colour' | 'style'>>> = {
  logged: { colour: 'reference', style: 'line' },
  commanded: { colour: 'commanded', style: 'dashed' },
  limit: { colour: 'caution', style: 'dashed' },
};

/** Signals of one quantity in different units, such as radians and degrees, are converted to one. */
export function chartOf(panel: Panel): Chart {
  const unitOf = ({ unit }: Entry): string =>
    panel.some((other) => other.unit !== unit && commonUnitOf(other.unit) === commonUnitOf(unit))
      ? commonUnitOf(unit)
      : unit;
  const [topics, stem] = [topicsOf(panel), sharedStem(panel)];
  const lines = panel.map((entry, index): ChartLine => {
    const { signal, role } = entry;
    return {
      label: topics.length > 1 ? signalLabel(signal) : signal.field.slice(stem.length) || signal.field,
      ...(role && topics.length === 1 ? LOOKS[role] : { colour: seriesColour(index), style: 'line' }),
      source: signal,
      scale: factorBetween(entry.unit, unitOf(entry)),
      unit: unitOf(entry),
    };
  });
  return {
    title: stem ? `${topics.join(', ')} · ${stem.replace(/_$/, '')}` : topics.join(', '),
    unit: lines.every(({ unit }) => unit === lines[0].unit) ? lines[0].unit : '',
    wraps: panel.every(({ wraps }) => wraps),
    lines,
  };
}

function topicsOf(panel: Panel): string[] {
  return [...new Set(panel.map(({ signal }) => topicLabel(signal)))];
}

/** Empty unless the fields are parts of one vector. */
function sharedStem(panel: Panel): string {
  const stems = new Set(panel.map(({ signal }) => stemOf(signal.field)));
  return stems.size === 1 && panel.length > 1 && !panel[0].isStandard ? [...stems][0] : '';
}
