import { describe, expect, it } from 'vitest';
import { near } from '../testing/accounts.ts';
import { falling, scripted, tumble } from '../testing/scripted.ts';

describe('a blow', () => {
  it('before control was lost is a collision', () => {
    const fall = falling(40);
    const loadG = (t) => (Math.abs(t - 40) < 0.03 ? 9 : fall.loadG(t));
    const { incidents, outcomeTime } = scripted({ ...fall, loadG, errorDeg: tumble(40) });
    expect(incidents).toMatchObject([{ cause: 'collision', start: near(40) }]);
    expect(outcomeTime).toEqual(near(fall.impactS));
  });

  it('at a slow touchdown is a firm landing', () => {
    const { outcome, incidents, timeline } = scripted({ loadG: (t) => (Math.abs(t - 80) < 0.03 ? 7 : 1) });
    expect([outcome, incidents]).toEqual(['landed', []]);
    expect(timeline.map(({ text }) => text)).toContain('Landed firmly, at 7 g');
  });
});
