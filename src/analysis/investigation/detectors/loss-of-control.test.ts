import { describe, expect, it } from 'vitest';
import { textOf } from '../testing/accounts.ts';
import { PLANE, scripted } from '../testing/scripted.ts';

describe('an aeroplane', () => {
  it('may lag its commanded roll by far', () => {
    const commandedDeg = (t) => [t > 15 && t < 60 ? 45 * Math.sign(Math.sin(t / 2)) : 0, 0];
    const { incidents, cleared } = scripted({ ...PLANE, commandedDeg, lagS: 0.9 });
    expect(incidents).toEqual([]);
    expect(textOf(cleared, 'Attitude control')).toMatch(/lag of 0.9 s/);
  });
});
