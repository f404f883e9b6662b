import { describe, expect, it } from 'vitest';
import { lead, near } from '../testing/accounts.ts';
import { series } from '../testing/scripted.ts';

describe('vibration', () => {
  const shaken = (levelAt, clipsAt) => ({
    autopilot: { vibration: { level: series(levelAt), limit: 30, clipped: series(clipsAt) } },
  });

  it('is an incident when it clips, and not when it is merely past the limit', () => {
    expect(
      lead(
        shaken(
          (t) => (t > 40 ? 90 : 10),
          (t) => 50 * Math.max(0, t - 40),
        ),
      ),
    ).toMatchObject({ cause: 'vibration', confidence: 'high', start: near(40) });
    expect(
      lead(
        shaken(
          () => 40,
          () => 0,
        ),
      ),
    ).toBeUndefined();
  });
});
