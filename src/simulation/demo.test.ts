import { expect, it } from 'vitest';
import { diagnose } from '../analysis/diagnosis/diagnose.ts';
import { observe } from '../analysis/replay/observe.ts';
import { replay } from '../analysis/replay/replay.ts';
import { verdictOf } from '../analysis/replay/verdict.ts';
import { buildFlight } from '../flight/build.ts';
import { indexAtOrAfter } from '../math/series.ts';
import { healthyTwin } from '../scenario/scenario.ts';
import { DEMO } from './demo.ts';
import { simulatedLog } from './testing/simulated-log.ts';

const log = await simulatedLog(DEMO.options, 'ulog');
const flight = buildFlight(log);

it('shows heading drift in the hover and come back on the way home, while tilt holds', () => {
  const result = replay(flight, DEMO.scenario);
  const { headline } = verdictOf(flight, result, observe(flight, DEMO.scenario, result.estimate));
  expect(headline).toMatch(/heading is observable only.*before it recovers.*Tilt holds/);
  expect(result.summary.cost.headingPeakDeg).toBeGreaterThan(5);
  expect(result.cost.headingDeg.at(-1)).toBeLessThan(2);
});

it('grades heading unobservable while it drifts, and observable while it comes back', () => {
  const { estimate, cost } = replay(flight, DEMO.scenario);
  const at = (atS) => cost.headingDeg[indexAtOrAfter(cost.timeS, atS)];
  const windows = observe(flight, DEMO.scenario, estimate).windows.filter(({ start }) => start >= 70);
  const gradesWhere = (changes) =>
    new Set(windows.filter(({ start, end }) => changes(at(end) - at(start))).map(({ grade }) => grade));
  expect(gradesWhere((byDeg) => byDeg < -2)).toEqual(new Set(['observable']));
  expect(windows.filter(({ end }) => end < 135).map(({ grade }) => grade)).not.toContain('observable');
  expect(at(135)).toBeGreaterThan(at(80) + 3);
});

it('is a healthy flight as it was logged', () => {
  expect(diagnose(log, flight, healthyTwin(DEMO.scenario)).findings).toEqual([]);
});
