import { describe, expect, it } from 'vitest';
import { lead, textOf } from '../testing/accounts.ts';
import { finding, scripted, series } from '../testing/scripted.ts';

describe('a doubt about the compass', () => {
  const disturbed = (presentS) => ({
    ...finding('mag', 'magnetic-disturbance', 0, 'warning'),
    title: 'Magnetic disturbance',
    presentS,
  });

  it('that passes is no incident, and stays on the timeline', () => {
    const { headline, incidents, cleared, timeline } = scripted({ findings: [disturbed(20)] });
    expect([headline, incidents]).toEqual([expect.stringMatching(/nothing amiss was found\.$/), []]);
    expect(textOf(cleared, 'Compass')).toMatch(/No effect on the flight/);
    expect(timeline).toContainEqual(expect.objectContaining({ text: 'Magnetic disturbance', severity: 'warning' }));
  });

  it('that passes is an incident if the estimator then refused the compass', () => {
    const testRatios = [{ ...series((t) => (t > 40 && t < 50 ? 3 : 0.2)), measurement: 'heading' }];
    expect(lead({ findings: [disturbed(20)], autopilot: { testRatios } })).toMatchObject({
      title: 'Magnetic disturbance',
      followed: [expect.stringContaining('refused the compass')],
    });
  });

  it('that lasts for most of the flight gets one calm sentence', () => {
    expect(scripted({ findings: [disturbed(70)] }).headline).toMatch(
      /^Landed .* in the air, with one thing worth a look: magnetic disturbance\.$/,
    );
  });

  it('is no incident where the heading came from elsewhere', () => {
    const reference = { source: { kind: 'vision' }, headingAiding: { intervals: [{ startS: 0, endS: 90 }] } };
    expect(lead({ findings: [disturbed(70)], record: { reference } })).toBeUndefined();
  });
});

it('takes a gap in GNSS for an incident only if a failsafe came with it', () => {
  const findings = [{ ...finding('gnss', 'dropout', 40, 'warning'), end: 50 }];
  const events = [{ timeS: 45, kind: 'failsafe', text: 'Estimator failsafe' }];
  expect(lead({ findings })).toBeUndefined();
  expect(lead({ findings, autopilot: { events } })).toMatchObject({ part: 'gnss', confidence: 'low' });
});
