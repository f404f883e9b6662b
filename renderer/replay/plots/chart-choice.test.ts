import { expect, test } from 'vitest';
import { CHART_PX, rankedCharts, shownCharts } from './chart-choice.ts';

const costing = (tiltPeakDeg, headingPeakDeg) => ({ cost: { tiltPeakDeg, headingPeakDeg } });

test('the room goes to what the faults change, and flat observability gets none', () => {
  expect(shownCharts(rankedCharts(costing(0.3, 14), true), 3 * CHART_PX, {})).toEqual([
    'yaw',
    'heading',
    'observability',
  ]);
  expect(shownCharts(rankedCharts(costing(9, 14), false), 0, {})).toEqual(['tilt']);
  expect(shownCharts(rankedCharts({ cost: null }, false), 2000, {})).not.toContain('observability');
});

test('what the user switched stays so', () => {
  const switched = { observability: true, pitch: false };
  expect(shownCharts(rankedCharts(null, false), 2 * CHART_PX, switched)).toEqual(['roll', 'observability']);
});
