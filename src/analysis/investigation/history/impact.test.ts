import { describe, expect, it } from 'vitest';
import { PLANE, ramp, scripted } from '../testing/scripted.ts';

describe('an aeroplane', () => {
  it('has not crashed when it pulls out of a dive just before the log ends', () => {
    const heightM = (t) => 40 * ramp(t, 5, 15) - 20 * ramp(t, 83, 85.5);
    const loadG = (t) => 1 + 3 * Math.exp(-(((t - 85.5) / 0.4) ** 2));
    const cruise = { speedMS: (t) => 20 * ramp(t, 2, 5), output: () => 0.5, disarmS: 99 };
    expect(scripted({ ...PLANE, ...cruise, heightM, loadG })).toMatchObject({ outcome: 'ends-in-air', incidents: [] });
  });
});
