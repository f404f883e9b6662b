import { describe, expect, it } from 'vitest';
import { lead } from '../testing/accounts.ts';
import { PLANE, ramp } from '../testing/scripted.ts';

describe('an aeroplane', () => {
  it('has lost its motor when it glides at full throttle', () => {
    const heightM = (t) => 20 * ramp(t, 5, 15) - 20 * ramp(t, 40, 52);
    expect(lead({ ...PLANE, heightM, output: (t) => (t < 40 ? 0.5 : 1) })).toMatchObject({
      cause: 'propulsion',
      part: 'motor 1',
    });
  });
});
