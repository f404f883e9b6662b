import { describe, expect, it } from 'vitest';
import { DEFAULT_SCENARIO } from '../scenario/scenario.ts';
import { FIXTURE_OPTIONS } from '../simulation/fixtures.ts';
import { simulatedLog } from '../simulation/testing/simulated-log.ts';
import { reportJson } from './json.ts';
import { withoutPlaces } from './privacy.ts';
import { renderReport } from './render.ts';
import { contentOf } from './testing/content.ts';

describe('withoutPlaces', () => {
  it.each([
    '[commander] home: 47.3977419, 8.5455940, 488.01',
    'Field Elevation Set: 432m',
    'Target at -33.8568,151.2153',
    'Found at 47,39774 and 8,54559',
    'Found near 47.39, 8.54',
    'Found at 47°23′51″N 8°32\'44"E',
    'WP 473977419 85455940',
    'lat47.4 lon8.5',
    'Declination 3.1° east',
  ])('leaves no figure of "%s"', (text) => {
    expect(withoutPlaces(text)).not.toMatch(/\d/);
  });

  it.each([
    'EKF3 IMU0 origin set',
    'Battery 1 is low 13.91V used 2200 mAh',
    'A gap of 12.345 s from 3.1 s',
    '1,234 samples and 1,204,300 bytes were lost',
    'ArduCopter V4.5.7 (2a3dc4b7)',
  ])('keeps "%s"', (text) => {
    expect(withoutPlaces(text)).toBe(text);
  });
});

describe('a report without the position', async () => {
  const log = await simulatedLog({ ...FIXTURE_OPTIONS, durationS: 12 }, 'ulog');
  const given = { ...DEFAULT_SCENARIO, name: 'Over 46.1111, 7.2222', field: [0.2177, 0.0123, 0.4291] };
  const plain = contentOf(log, [given, DEFAULT_SCENARIO], true);
  const content = {
    ...plain,
    log: {
      ...plain.log,
      metadata: { place: '46.7777' },
      warnings: ['The position jumps to 46.3333 at 4 s.'],
      messages: [{ timeS: 1, level: 'warning', text: 'home: 46.4444, 7.5555' }],
      parameters: [{ name: 'COMPASS_DEC', value: 0.054321, timeS: 2 }],
    },
    notes: [{ startS: 1, endS: null, text: 'Found at 46.6666 N' }],
  };
  const telling = ['46.96', '7.13', '46.1111', '46.3333', '46.4444', '46.6666', '0.2177', '0.054321', 'Declination'];
  const foundIn = (text) => telling.filter((clue) => new RegExp(`(?<![\\d.])${clue.replace('.', '\\.')}`).test(text));
  const jsonWithoutFigures = (whole) =>
    JSON.stringify(reportJson(whole), (key, value) =>
      /^(windows|against.*|.*(Rms|P95|Peak)Deg)$/.test(key) ? null : value,
    );

  it.each([
    ['HTML', renderReport],
    ['JSON', jsonWithoutFigures],
  ])('tells the place nowhere in its %s', (_, render) => {
    expect(foundIn(render(content))).toEqual(telling);
    expect(foundIn(render({ ...content, withPosition: false }))).toEqual([]);
    expect(render({ ...content, withPosition: false })).not.toContain('46.7777');
  });

  it('has no ground track, and says what was left out', () => {
    const page = renderReport({ ...content, withPosition: false });
    expect(renderReport(content)).toMatch(/°\sN/);
    expect(page).not.toMatch(/°\sN|track over the ground/);
    expect(page).toContain('Left out on request');
  });
});
