import { describe, expect, it } from 'vitest';
import { lead } from '../testing/accounts.ts';
import { falling, PLANE, ramp, series, tumble } from '../testing/scripted.ts';

describe('an aeroplane', () => {
  it('stalls when it drops a wing below its least airspeed, and not above it', () => {
    const drop = { ...PLANE, ...falling(40, 5), errorDeg: tumble(40) };
    const slowing = series((t) => PLANE.speedMS(t) - 11 * ramp(t, 33, 40));
    expect(lead({ ...drop, sensors: { airspeed: slowing } })).toMatchObject({
      cause: 'control',
      part: 'roll',
      title: 'It stalled',
    });
    expect(lead(drop)).toMatchObject({ cause: 'unknown' });
  });
});
