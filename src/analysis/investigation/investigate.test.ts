import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { loadLog } from '../../formats/read-log.ts';
import { parseFailure } from '../../simulation/failure.ts';
import { simulatedLog } from '../../simulation/testing/simulated-log.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { controlledFlight } from './history/history.ts';
import { investigate } from './investigate.ts';

const near = (value) => expect.closeTo(value, 0);
const logOf = (format, failure, options = {}) =>
  simulatedLog({ durationS: 90, rateHz: 50, seed: 3, failure: failure && parseFailure(failure), ...options }, format);
const without = (log, pattern) => ({ ...log, topics: log.topics.filter(({ name }) => !pattern.test(name)) });

function expectWellFormed(account) {
  const { headline, incidents, cleared, unchecked, phases, timeline } = account;
  const prose = [headline, ...incidents.flatMap(({ title, evidence, followed }) => [title, evidence, ...followed])];
  expect([...prose, ...[...cleared, ...unchecked].map(({ text }) => text)].join(' ')).not.toMatch(
    /NaN|Infinity|undefined|null/,
  );
  expect(JSON.parse(JSON.stringify(account))).toEqual(account);
  expect(phases.slice(1).map(({ start }) => start)).toEqual(phases.slice(0, -1).map(({ end }) => end));
  expect(timeline.map(({ time }) => time)).toEqual(timeline.map(({ time }) => time).sort((a, b) => a - b));
}

describe.each(['ulog', 'dataflash'])('a simulated flight as %s', (format) => {
  it.each([{}, { vehicle: 'fixed-wing' }])('gets one calm sentence when healthy: %j', async (options) => {
    const account = investigate(await logOf(format, undefined, options));
    expectWellFormed(account);
    expect(account.headline).toMatch(/^Landed at [\d.]+ s after 1:\d\d in the air, and nothing amiss was found\.$/);
    expect(account.phases.map(({ kind }) => kind)).toEqual([
      'ground',
      'take-off',
      options.vehicle ? 'wingborne' : 'flight',
      'landing',
      'ground',
    ]);
    expect(account.controlled).toEqual({ start: near(account.phases[1].start), end: account.outcomeTime });
  });

  it('tells of a motor that stops, and clears the rest', async () => {
    const log = await logOf(format, 'motor.4:stop@40');
    const account = investigate(log);
    expectWellFormed(account);
    expect(account.headline).toMatch(/^Crashed at 4\d(\.\d)? s\. Motor 4 \(rear right\) lost thrust at 40(\.1)? s\.$/);
    expect(account.incidents).toMatchObject([
      {
        cause: 'propulsion',
        part: 'motor 4',
        confidence: 'high',
        evidence: expect.stringContaining('motor 3 to idle'),
        followed: [expect.stringContaining('left its commanded attitude'), expect.stringMatching(/^It hit/)],
      },
    ]);
    expect(account.cleared.map(({ subject }) => subject)).toEqual(
      expect.arrayContaining(['Sensors', 'Estimator', 'Battery']),
    );
    expect(account.phases.slice(-2).map(({ kind }) => kind)).toEqual(['out-of-control', 'after-impact']);
    expect(controlledFlight(buildFlight(log))).toEqual([
      { startS: account.controlled.start, endS: near(40), lost: true },
    ]);
  });

  it.each([
    ['motor.5:stop@40', 'hexa', 'landed', 'propulsion', 'motor 5'],
    ['motor.2:thrust=0.65@40', 'quad', 'landed', 'propulsion', 'motor 2'],
    ['motor.3:stop@40', 'quad-plus', 'crashed', 'propulsion', 'motor 3'],
    ['motor.6:thrust=0.4@40', 'x8', 'landed', 'propulsion', 'motor 6'],
    ['gyro.x:invert@40', 'hexa', 'crashed', 'sensor', 'gyro.x'],
    ['gyro.y:stuck@40', 'quad', 'crashed', 'sensor', 'gyro.y'],
    ['battery:flat@40', 'quad', 'crashed', 'power', 'battery'],
  ])('%s on a %s', async (failure, frame, outcome, cause, part) => {
    const account = investigate(await logOf(format, failure, { frame }));
    expectWellFormed(account);
    expect(account).toMatchObject({ outcome, incidents: [{ cause, part, start: near(40) }] });
  });
});

describe('a log that holds less', () => {
  it('names the motor without a gyro, and says what it could not check', async () => {
    const account = investigate(without(await logOf('dataflash', 'motor.1:stop@40'), /^IMU/));
    expectWellFormed(account);
    expect(account).toMatchObject({ outcome: 'crashed', incidents: [{ part: 'motor 1' }] });
    expect(account.unchecked.map(({ subject }) => subject)).toEqual(['Sensors', 'Estimator']);
  });

  it('gives no cause without the outputs, and says what to log', async () => {
    const { incidents } = investigate(without(await logOf('dataflash', 'motor.1:stop@40'), /^RCOU/));
    expect(incidents).toMatchObject([
      { cause: 'unknown', start: near(40), evidence: expect.stringContaining('log the outputs') },
    ]);
  });

  it('sees the crash in a table of sensors alone', async () => {
    expect(investigate(await logOf('csv', 'motor.1:stop@40'))).toMatchObject({
      outcome: 'crashed',
      incidents: [{ cause: 'unknown' }],
    });
    expect(investigate(await logOf('csv'))).toMatchObject({ outcome: 'landed', incidents: [] });
  });

  it('is well formed whichever one topic is missing, or with only that one', async () => {
    const log = without(await logOf('dataflash', 'motor.2:stop@15', { durationS: 30, rateHz: 25 }), /^SIM/);
    for (const { name } of log.topics) {
      expectWellFormed(investigate(without(log, new RegExp(`^${name}$`))));
      expectWellFormed(investigate(without(log, new RegExp(`^(?!${name}$)`))));
    }
  });

  it('finds no fault with a flight whose motor fails only after the landing', async () => {
    expect(investigate(await logOf('ulog', 'motor.1:stop@89'))).toMatchObject({ outcome: 'landed', incidents: [] });
  });
});

describeCorpus('accounts of real logs', () => {
  it('are right for 85% of the labelled logs, and sure and wrong for at most 5%', { timeout: 300_000 }, async () => {
    const labels = Object.entries(JSON.parse(readFileSync(corpusPath('expected.json'), 'utf8')).incidents);
    const [missed, misleading] = [[], []];
    for (const [name, { outcome, cause = [], may = [], startS }] of labels) {
      const account = investigate(await loadLog([corpusPath(name)]));
      expectWellFormed(account);
      const [first] = account.incidents;
      const isAmong = (causes) => causes.some((one) => new RegExp(`^${one}\\b`).test(`${first?.cause} ${first?.part}`));
      const isFound = cause.length === 0 || (isAmong(cause) && first.start >= startS[0] && first.start <= startS[1]);
      if (first?.confidence === 'high' && !isAmong([...cause, ...may])) misleading.push(name);
      if (!outcome.includes(account.outcome) || !isFound || misleading.includes(name)) missed.push(name);
    }
    expect(missed.length, missed.join()).toBeLessThanOrEqual(0.15 * labels.length);
    expect(misleading.length, misleading.join()).toBeLessThanOrEqual(0.05 * labels.length);
  });
});
