import { describe, expect, it } from 'vitest';
import { lead, near } from '../testing/accounts.ts';
import { falling, scripted, series, tumble } from '../testing/scripted.ts';

describe('motors that were told to stop', () => {
  const cut = { ...falling(40), output: (t) => (t < 40 ? 0.5 : 0), errorDeg: tumble(40.3) };
  const throttle = series((t) => (t < 40 ? 0.5 : 0));

  it.each([
    [
      'The kill switch stopped the motors',
      { autopilot: { events: [{ timeS: 40, kind: 'kill', text: 'Kill switch' }] } },
    ],
    ['It was disarmed in the air', { disarmS: 40, autopilot: { landed: series((t) => Number(t < 4 || t > 40)) } }],
    ['A false landing cut the motors', { autopilot: { landed: series((t) => Number(t < 4 || t > 40)) } }],
    ['The throttle was closed in the air', { autopilot: { sticks: { throttle } } }],
  ])('%s', (title, script) => {
    const { outcome, outcomeTime, incidents } = scripted({ ...cut, ...script });
    expect([outcome, outcomeTime]).toEqual(['crashed', near(cut.impactS)]);
    expect(incidents).toMatchObject([{ cause: 'commanded', confidence: 'high', title, start: near(40) }]);
  });

  it('are no cause when the switch comes after control was lost, or after the landing', () => {
    const killAt = (timeS) => ({ events: [{ timeS, kind: 'kill', text: 'Kill switch' }] });
    const late = scripted({ ...cut, errorDeg: tumble(38), autopilot: killAt(40) });
    expect(late.incidents).toMatchObject([{ cause: 'unknown', start: near(38) }]);
    expect(late.incidents[0].followed[0]).toMatch(/kill switch/);
    expect(lead({ autopilot: killAt(81) })).toBeUndefined();
  });
});
