import { describe, expect, it } from 'vitest';
import { lead, near } from '../testing/accounts.ts';
import { series } from '../testing/scripted.ts';

describe('the estimator', () => {
  it('names a source that it refused alone, and none when it refused all', () => {
    const refusing = (...names) => ({
      autopilot: { testRatios: names.map((measurement) => ({ ...series((t) => (t > 40 ? 3 : 0.2)), measurement })) },
    });
    expect(lead(refusing('position'))).toMatchObject({
      cause: 'sensor',
      part: 'gnss',
      confidence: 'low',
      start: near(40),
    });
    expect(lead(refusing('position', 'velocity'))).toBeUndefined();
  });
});
