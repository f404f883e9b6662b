import { expect, it } from 'vitest';
import { diagnose } from '../analysis/diagnosis/diagnose.ts';
import { observe } from '../analysis/replay/observe.ts';
import { replay } from '../analysis/replay/replay.ts';
import { verdictOf } from '../analysis/replay/verdict.ts';
import { buildFlight } from '../flight/build.ts';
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

it('is a healthy flight as it was logged', () => {
  expect(diagnose(log, flight, healthyTwin(DEMO.scenario)).findings).toEqual([]);
});
