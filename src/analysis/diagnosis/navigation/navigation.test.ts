import { describe, expect, it } from 'vitest';
import { rewritten } from '../../../formats/testing/rewrite.ts';
import { diagnosedFile, planeLog, QUAD_LOG } from '../testing/cases.ts';

const PLANE_LOG = planeLog();

/** The log with one field of its GPS messages changed between two times. */
const withGps = (field, startS, endS, change) =>
  rewritten(QUAD_LOG, { topic: /^GPS$/, field }, (timeS, values) =>
    values.forEach((value, i) => (values[i] = timeS[i] >= startS && timeS[i] < endS ? change(value) : value)),
  );

async function onlyFinding(bytes, specs = []) {
  const { findings } = await diagnosedFile(bytes, specs);
  expect(findings).toHaveLength(1);
  return findings[0];
}

describe('GNSS', () => {
  it('jumps', async () => {
    // 4,500 steps of 10⁻⁷ degree are 50 m.
    expect(await onlyFinding(withGps('Lat', 40, Infinity, (latitude) => latitude + 4500))).toMatchObject({
      channel: 'gnss',
      severity: 'fault',
      start: expect.closeTo(40, 0),
      evidence: expect.stringContaining('jumped by 50 m'),
    });
  });

  it('loses its fix', async () => {
    const expected = { channel: 'gnss', kind: 'dropout', start: expect.closeTo(40, 0), end: expect.closeTo(55, 0) };
    expect(await onlyFinding(withGps('Status', 40, 55, () => 1))).toMatchObject(expected);
  });

  it('gives a wrong velocity, for which no inertial sensor is blamed', async () => {
    const expected = { channel: 'gnss', kind: 'inconsistent', severity: 'fault', start: expect.closeTo(40, -0.7) };
    expect(await onlyFinding(withGps('Spd', 40, 60, (speed) => speed + 8))).toMatchObject(expected);
  });
});

describe('airspeed', () => {
  it.each([
    ['stuck@60', 'stuck', 60],
    ['scale=0.1@60', 'zero', 60],
    ['scale=1.4@60', 'scale', 60],
  ])('%s is found as %s', async (spec, kind, startS) => {
    const expected = { channel: 'airspeed', kind, severity: 'fault', start: expect.closeTo(startS, -0.7) };
    expect(await onlyFinding(PLANE_LOG, [`airspeed:${spec}`])).toMatchObject(expected);
  });

  it('has the wrong ratio throughout', async () => {
    const { kind, evidence } = await onlyFinding(PLANE_LOG, ['airspeed:scale=0.7']);
    expect([kind, evidence]).toEqual(['scale', expect.stringMatching(/(6[6-9]|7[0-4])% of it/)]);
  });
});

it.each([
  ['baro:stuck@5', 'stuck', 'fault'],
  ['baro:bias=30@40', 'bias', 'fault'],
  ['baro:drift=3@40', 'inconsistent', 'fault'],
  ['range:stuck@14', 'stuck', 'fault'],
  ['range:scale=0.5', 'scale', 'warning'],
])('%s is found as %s', async (spec, kind, severity) => {
  const { findings } = await diagnosedFile(QUAD_LOG, [spec]);
  const channel = spec.split(':')[0];
  expect(findings).toContainEqual(expect.objectContaining({ channel, kind, severity }));
  expect(findings.filter((finding) => finding.channel !== channel && finding.severity === 'fault')).toEqual([]);
});
