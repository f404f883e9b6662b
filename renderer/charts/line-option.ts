import type { LineSeriesOption } from 'echarts/charts';
import type { EChartsCoreOption } from 'echarts/core';
import type { Envelope } from '../../src/analysis/curves/envelope.ts';
import type { Palette } from '../../src/base/palette.ts';
import type { Interval } from '../../src/math/series.ts';
import type { DrawnCurve } from './curve.ts';
import type { ValueScale } from './value-scale.ts';

const LINE_STYLES = {
  line: { width: 1.5 },
  wide: { width: 4, opacity: 0.38 },
  thin: { width: 1, opacity: 0.75 },
  dashed: { width: 1.25, type: [5, 3] },
  band: { width: 0.75, opacity: 0.35 },
};

function interleaved({ timeS, values }: Envelope, floor: number): Float64Array {
  const pairs = new Float64Array(2 * timeS.length);
  for (let i = 0; i < timeS.length; i++) {
    pairs[2 * i] = timeS[i];
    pairs[2 * i + 1] = Number.isFinite(values[i]) ? Math.max(values[i], floor) : NaN;
  }
  return pairs;
}

/** A sample with a gap on each side makes no line, so it gets a dot. */
function lonePoints(pairs: Float64Array): number[][] {
  const lone: number[][] = [];
  const isGap = (at: number): boolean => !Number.isFinite(pairs[at]);
  for (let at = 1; at < pairs.length; at += 2) {
    if (!isGap(at) && isGap(at - 2) && isGap(at + 2)) lone.push([pairs[at - 1], pairs[at]]);
  }
  return lone;
}

function seriesOf({ points, colour, style = 'line' }: DrawnCurve, palette: Palette, floor: number): LineSeriesOption[] {
  const pairs = interleaved(points, floor);
  const shared = { type: 'line', silent: true, color: palette[colour], z: style === 'band' ? 1 : 2 } as const;
  const line: LineSeriesOption = {
    ...shared,
    dimensions: ['time', 'value'],
    data: pairs as unknown as number[],
    showSymbol: false,
    lineStyle: { ...LINE_STYLES[style], join: 'bevel' },
    areaStyle: style === 'band' ? { opacity: 0.13 } : undefined,
  };
  const lone = lonePoints(pairs);
  if (lone.length === 0) return [line];
  return [line, { ...shared, data: lone, symbol: 'circle', symbolSize: 3, lineStyle: { width: 0 } }];
}

/** The curves alone, edge to edge. Axes, bands and the cursor are elements, which move without a redraw. */
export function lineOption(
  curves: readonly DrawnCurve[],
  range: Interval,
  { min, max }: ValueScale,
  logFloor: number | undefined,
  palette: Palette,
): EChartsCoreOption {
  return {
    grid: { left: 0, right: 0, top: 0, bottom: 0, outerBoundsMode: 'none' },
    xAxis: { type: 'value', show: false, min: range.startS, max: range.endS },
    yAxis: { type: logFloor ? 'log' : 'value', show: false, min, max },
    series: curves.flatMap((curve) => seriesOf(curve, palette, logFloor ?? -Infinity)),
  };
}
