import { expect, test } from 'vitest';
import { CHART_PX, rankedCharts, shownCharts } from './chart-choice.ts';

const costing = (tiltPeakDeg, headingPeakDeg) => ({ cost: { tiltPeakDeg, headingPeakDeg } });
const roomFor = (charts) => ({ widthPx: 800, heightPx: charts * CHART_PX });

test('the room goes to what the faults change, and flat observability gets none', () => {
  expect(shownCharts(rankedCharts(costing(0.3, 14), true), roomFor(3), {})).toEqual([
    'yaw',
    'heading',
    'observability',
  ]);
  expect(shownCharts(rankedCharts(costing(9, 14), false), roomFor(0), {})).toEqual(['tilt']);
  expect(shownCharts(rankedCharts({ cost: null }, false), roomFor(9), {})).not.toContain('observability');
});

test('what the user switched stays so', () => {
  const switched = { observability: true, roll: false };
  expect(shownCharts(rankedCharts(null, false), roomFor(2), switched)).toEqual(['tilt', 'observability']);
});

test('as logged, the error that is further from its limit comes first', () => {
  const firstFor = (headingRmsDeg) => rankedCharts({ error: { tiltRmsDeg: 1, headingRmsDeg }, field: {} }, false)[0];
  expect([2, 6].map(firstFor)).toEqual(['tilt', 'heading']);
});
