import { describe, expect, it } from 'vitest';
import { lead } from '../testing/accounts.ts';
import { finding, scripted } from '../testing/scripted.ts';

describe('an oscillation', () => {
  const swing = (t, hz) => (t > 40 && t < 60 ? Math.sin(2 * Math.PI * hz * t) : 0);
  const ringing = (hz) => ({
    errorDeg: (t) => [0, (10 / hz) * swing(t, hz)],
    output: (t, motor) => (t < 81 ? 0.5 + (motor % 2 ? 0.15 : -0.15) * swing(t, hz) : 0),
  });

  it.each([1, 7])('at %i Hz is found, with its axis and frequency', (hz) => {
    const { cause, part, start, evidence } = lead(ringing(hz));
    expect([cause, part]).toEqual(['control', 'pitch']);
    expect(Math.abs(start - 40)).toBeLessThan(1);
    expect(Number(/([\d.]+) Hz/.exec(evidence)[1])).toBeCloseTo(hz, 0);
  });

  it('names a gain that was changed just before, and is not taken for a noisy gyro', () => {
    const record = { parameterChanges: [{ name: 'ATC_RAT_PIT_P', value: 0.9, timeS: 39 }] };
    const { incidents } = scripted({ ...ringing(7), record, findings: [finding('gyro.y', 'noisy', 40)] });
    expect(incidents).toMatchObject([
      { cause: 'control', confidence: 'high', evidence: expect.stringContaining('ATC_RAT_PIT_P') },
    ]);
  });

  it('is not rocked sticks, nor vibration that leaves the outputs still', () => {
    expect(lead({ output: ringing(1).output, commandedDeg: ringing(1).errorDeg })).toBeUndefined();
    const overshot = { ...ringing(1), commandedDeg: ringing(1).errorDeg };
    expect(lead(overshot)).toBeUndefined();
    expect(lead({ errorDeg: ringing(7).errorDeg })).toBeUndefined();
  });
});
