import { describe, expect, it } from 'vitest';
import { lead } from '../testing/accounts.ts';
import { falling, series } from '../testing/scripted.ts';

describe('a descent under control', () => {
  const descent = falling(40, 1.5);

  it('is commanded if the throttle asked for it', () => {
    const script = {
      ...descent,
      output: (t) => (t < 40 ? 0.5 : 0.4),
      autopilot: { sticks: { throttle: series(() => 0.4) } },
    };
    const modes = [{ name: 'Stabilize', startS: 0, endS: 90 }];
    expect(lead({ ...script, record: { modes } })).toMatchObject({
      cause: 'commanded',
      confidence: 'high',
      start: expect.closeTo(40.5, 0),
    });
  });
});
