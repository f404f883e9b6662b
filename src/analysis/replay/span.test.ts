import { describe, expect, it } from 'vitest';
import { parseFault } from '../../faults/grammar.ts';
import { buildFlight } from '../../flight/build.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { simulatedLog } from '../../simulation/testing/simulated-log.ts';
import { planOnsetSweep, planSweep } from '../sweep/plan.ts';
import { spanName } from './figures.ts';
import { observe } from './observe.ts';
import { replay } from './replay.ts';
import { midFlightS, scoredSpan } from './span.ts';
import { verdictOf } from './verdict.ts';

const FAILURE_S = 40;
const failure = { part: 'motor', motor: 4, thrust: 0, startS: FAILURE_S };
const crash = buildFlight(await simulatedLog({ durationS: 70, rateHz: 100, seed: 2, failure }, 'ulog'));
const failing = (spec) => ({ ...DEFAULT_SCENARIO, faults: [parseFault(spec)] });
const atTheFailure = (timeS) => timeS > FAILURE_S - 0.5 && timeS < FAILURE_S + 1;

describe('on a flight that crashed', () => {
  it('the span runs from lift-off to the loss of control, and mid-flight is its middle', () => {
    const span = scoredSpan(crash, DEFAULT_SCENARIO);
    expect(span.startS).toBeGreaterThan(crash.armed[0].startS);
    expect(span.endS).toSatisfy(atTheFailure);
    expect(midFlightS(crash)).toBeCloseTo((span.startS + span.endS) / 2, 0);
  });

  it.each([
    [{}, -Infinity, 'controlled flight'],
    [{}, 0.5, 'controlled flight'],
    [{}, 20, 'controlled flight after the fault'],
    [{}, 50, 'the log after the fault'],
    [{ scoreWholeLog: true }, -Infinity, 'the whole log'],
    [{ scoreWholeLog: true }, 20, 'the log after the fault'],
  ])('with %j and a fault at %d s, the span is %s', (options, faultS, name) => {
    expect(spanName(scoredSpan(crash, { ...DEFAULT_SCENARIO, ...options }, faultS))).toBe(name);
  });

  it('the tumble does not decide what a lost gyro axis costs', () => {
    const peakDeg = (scoreWholeLog) =>
      replay(crash, { ...failing('gyro.x:off@35'), estimator: 'paper', scoreWholeLog }).summary.cost.totalPeakDeg;
    expect(peakDeg(false)).toBeLessThan(peakDeg(true) / 2);
  });

  it('a replay that follows the logged attitude is not green, and says why', () => {
    const result = replay(crash, DEFAULT_SCENARIO);
    const { tone, headline, details } = verdictOf(crash, result, observe(crash, DEFAULT_SCENARIO, result.estimate));
    expect(headline).toContain('follows');
    expect(tone).toBe('unknown');
    expect(details[0]).toMatch(/^Controlled flight ended at 40/);
  });

  it('a fault less than a window before the end is not graded by the samples before it', () => {
    const shareWithout = (...sensors) => {
      const scenario = { ...DEFAULT_SCENARIO, faults: sensors.map((name) => parseFault(`${name}:off@37`)) };
      return observe(crash, scenario, crash.reference).observableShare;
    };
    expect([shareWithout('baro'), shareWithout('accel', 'mag')]).toEqual([1, 0]);
  });

  it('no case of either sweep reaches into the tumble', () => {
    const plans = [planSweep(crash, DEFAULT_SCENARIO), planOnsetSweep(crash, failing('mag:off'))];
    for (const { cases } of plans) expect(Math.max(...cases.map(({ scored }) => scored.endS))).toSatisfy(atTheFailure);
  });
});
