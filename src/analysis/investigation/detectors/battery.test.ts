import { describe, expect, it } from 'vitest';
import { lead, near, textOf } from '../testing/accounts.ts';
import { falling, ramp, scripted, series } from '../testing/scripted.ts';

describe('a descent', () => {
  const descent = falling(40, 1.5);
  const voltage = (valueAt) => ({ battery: { voltageV: series(valueAt), currentA: null } });

  it('at full output is the battery’s only if the voltage fell', () => {
    const output = (t) => 0.5 + 0.5 * ramp(t, 36, 40);
    expect(lead({ ...descent, output, autopilot: voltage((t) => 16 - 5 * ramp(t, 35, 40)) })).toMatchObject({
      cause: 'power',
      part: 'battery',
      start: near(35),
    });
    expect(lead({ ...descent, output, autopilot: voltage(() => 16) })).toMatchObject({
      cause: 'control',
      confidence: 'low',
    });
  });

  it('that the log does not reach is no loss of power, unless the voltage sags', () => {
    const cutShort = { heightM: (t) => 20 * ramp(t, 5, 15), output: () => 0.5, disarmS: 99 };
    expect(scripted({ ...cutShort, autopilot: voltage(() => 16) })).toMatchObject({
      outcome: 'ends-in-air',
      incidents: [],
    });
    expect(lead({ ...cutShort, autopilot: voltage((t) => 16 - 5 * ramp(t, 84, 90)) })).toMatchObject({
      cause: 'power',
      confidence: 'low',
    });
  });
});

it('clears a battery that held, and says for how long it was low', () => {
  const battery = { voltageV: series((t) => (t < 60 ? 15 : 13.9)), currentA: null, lowVoltageV: 14 };
  expect(textOf(scripted({ autopilot: { battery } }).cleared, 'Battery')).toMatch(/under .* 14\.0 V for (19|20)\b/);
});
