import { describe, expect, it } from 'vitest';
import { lead, near, textOf } from '../testing/accounts.ts';
import { finding, ramp, scripted } from '../testing/scripted.ts';

describe('the estimator', () => {
  const wrongBy = (t) => 25 * ramp(t, 40, 41) * (t < 50);

  it('is cleared by a replay that agrees', () => {
    expect(textOf(scripted({ replayErrorDeg: (t) => Math.sin(t) }).cleared, 'Estimator')).toMatch(/within 1.\d°/);
  });

  it('is blamed when it leans and GNSS sees no acceleration', () => {
    const script = { commandedDeg: (t) => [wrongBy(t), 0], replayErrorDeg: (t) => -wrongBy(t) };
    expect(lead(script)).toMatchObject({
      cause: 'estimator',
      start: near(40),
      evidence: expect.stringContaining('logged attitude is the wrong one'),
    });
  });

  it('is cleared when it is the replay that GNSS contradicts', () => {
    const { incidents, cleared } = scripted({ replayErrorDeg: wrongBy });
    expect(incidents).toEqual([]);
    expect(textOf(cleared, 'Estimator')).toMatch(/replay is the wrong one/);
  });

  it('is left open without GNSS, unless it switches lanes and comes back', () => {
    const script = { replayErrorDeg: wrongBy, sensors: { gnss: null } };
    expect(textOf(scripted(script).unchecked, 'Estimator')).toMatch(/Nothing in the log says which/);
    const events = [{ timeS: 50, kind: 'lane-switch', text: 'Estimator switched to lane 1' }];
    expect(lead({ ...script, autopilot: { events } })).toMatchObject({ cause: 'estimator' });
  });

  it('is wrong where it flew on a sensor whose fault the replay has undone', () => {
    const script = { replayErrorDeg: wrongBy, findings: [finding('accel.y', 'bias', 40)] };
    const { incidents, cleared, unchecked } = scripted(script);
    expect(incidents).toMatchObject([
      { part: 'accel.y', followed: [expect.stringMatching(/tilt was wrong, by up to 25°/)] },
    ]);
    expect(textOf([...cleared, ...unchecked], 'Estimator')).toBeUndefined();
  });
});
