import { expect, it } from 'vitest';
import { ANGLE_DEG, emptyCurve, makeCurve } from '../../analysis/curves/curve.ts';
import { PLOT_WIDTH } from './drawing.ts';
import { timeChart } from './time-chart.ts';

const HEIGHT = 100;
const RANGE = { startS: 0, endS: 1000 };
const TIME_S = Float64Array.from({ length: 100_001 }, (_, i) => i / 100);

function chartOf(curve, panel = {}, chart = {}) {
  const lines = [{ curve, label: 'Yaw', colour: '#000', style: 'line' }];
  return timeChart({
    label: '',
    range: RANGE,
    panels: [{ title: 'Yaw', unit: '°', height: HEIGHT, lines, ...panel }],
    ...chart,
  });
}

/** The points of each unbroken piece of the line. */
function strokesOf(chart) {
  const [, path] = /class="curve[^>]* d="([^"]*)"/.exec(chart.source);
  return path
    .split('M')
    .slice(1)
    .map((stroke) =>
      stroke
        .replace('h0', '')
        .split(' ')
        .map((point) => point.split(',').map(Number)),
    );
}

it('keeps a spike of one sample, in its place', () => {
  const [points] = strokesOf(
    chartOf(
      makeCurve(
        TIME_S,
        Float32Array.from(TIME_S, (atS) => (atS === 250.37 ? 9 : 0)),
      ),
    ),
  );
  expect(points.filter(([, y]) => y < HEIGHT / 10)).toEqual([
    [expect.closeTo(0.25037 * PLOT_WIDTH, 0), expect.any(Number)],
  ]);
  expect(points.length).toBeLessThan(3 * PLOT_WIDTH);
});

it('draws no line across a gap', () => {
  const values = Float32Array.from(TIME_S, (atS) => (atS > 400 && atS < 500 ? NaN : atS));
  const [before, after] = strokesOf(chartOf(makeCurve(TIME_S, values)));
  expect(after[0][0] - before.at(-1)[0]).toBeCloseTo(PLOT_WIDTH / 10, 0);
});

it('draws no line across a wrap of yaw', () => {
  const values = Float32Array.from(TIME_S, (atS) => ((atS + 180) % 360) - 180);
  expect(strokesOf(chartOf(makeCurve(TIME_S, values, ANGLE_DEG)))).toHaveLength(4);
});

it('draws zero at the floor of a logarithmic scale', () => {
  const curve = makeCurve(Float64Array.of(0, 1, 2), Float64Array.of(0, 1e-4, 1));
  const [[zero, floor, one]] = strokesOf(chartOf(curve, { logRange: [1e-4, 1] }));
  expect(zero[1]).toBe(floor[1]);
  expect(floor[1] - one[1]).toBeGreaterThan(0.8 * HEIGHT);
});

it('gives both axes their unit, and names only the shadings in sight', () => {
  const shading = (label, startS) => ({
    label,
    colour: '#000',
    style: 'band',
    intervals: [{ startS, endS: startS + 5 }],
  });
  const { source } = chartOf(
    makeCurve(TIME_S, TIME_S),
    {},
    { shadings: [shading('Inside', 10), shading('Outside', 2000)] },
  );
  for (const part of ['>500 s<', '>0°<', 'Inside']) expect(source).toContain(part);
  expect(source).not.toContain('Outside');
});

it('is left out where there is nothing to draw', () => {
  expect(chartOf(emptyCurve())).toBeNull();
});

it('draws a heading about south as one line', () => {
  const aboutSouth = Float32Array.from(TIME_S, (atS) => ((350 + atS / 50) % 360) - 180);
  const chart = chartOf(makeCurve(TIME_S, aboutSouth, ANGLE_DEG), { wraps: true });
  expect(strokesOf(chart)).toHaveLength(1);
  expect(chart.source).toMatch(/>175°<.*>180°<.*>−175°</s);
});

it('does not blow a steady signal up to fill its panel', () => {
  const ripple = Float32Array.from(TIME_S, (atS) => 0.1 * Math.sin(atS));
  const heights = strokesOf(chartOf(makeCurve(TIME_S, ripple), { leastSpan: 10 }))[0].map(([, y]) => y);
  expect(Math.max(...heights) - Math.min(...heights)).toBeCloseTo((HEIGHT * 0.2) / 11.2, 0);
});
