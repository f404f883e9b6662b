import type { EChartsCoreOption } from 'echarts/core';
import type { Spectrum } from '../../src/analysis/spectrum.ts';
import type { Palette } from '../../src/base/palette.ts';
import { tickText } from '../../src/math/ticks.ts';
import type { ChartCurve } from '../charts/curve.ts';

/** The same margins as the time charts above, so that the plots line up. */
const GRID = { left: 64, right: 16, top: 8, bottom: 20, outerBoundsMode: 'none' };
const MOST_DECADES = 6;

export function spectrumOption(
  lines: readonly (ChartCurve & { spectrum: Spectrum })[],
  palette: Palette,
): EChartsCoreOption {
  if (lines.length === 0) return {};
  const densities = lines.flatMap(({ spectrum }) => [...spectrum.density]);
  const max = 10 ** Math.ceil(Math.log10(Math.max(...densities)));
  const min = Math.max(10 ** Math.floor(Math.log10(Math.min(...densities))), max / 10 ** MOST_DECADES);
  const label = { color: palette.muted, fontSize: 10.5, fontFamily: 'Inter Variable', margin: 6 };
  const axis = {
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: palette.grid } },
  };
  return {
    grid: GRID,
    xAxis: {
      ...axis,
      type: 'value',
      min: 0,
      max: Math.max(...lines.map(({ spectrum }) => spectrum.sampleRateHz / 2)),
      splitNumber: 8,
      axisLabel: { ...label, formatter: '{value} Hz', showMaxLabel: false },
    },
    yAxis: { ...axis, type: 'log', min, max, axisLabel: { ...label, formatter: tickText, hideOverlap: true } },
    series: lines.map(({ colour, spectrum }) => ({
      type: 'line',
      silent: true,
      showSymbol: false,
      color: palette[colour],
      lineStyle: { width: 1 },
      data: Array.from(spectrum.density, (value, bin) => [spectrum.frequencyHz[bin], Math.max(value, min)]),
    })),
  };
}
