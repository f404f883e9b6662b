import { describe, expect, it } from 'vitest';
import { makeCurve } from '../analysis/curves/curve.ts';
import { parseFault } from '../faults/grammar.ts';
import { read } from '../formats/testing/bytes.ts';
import { Random } from '../math/random.ts';
import { DEFAULT_SCENARIO } from '../scenario/scenario.ts';
import { DEMO_CRASH } from '../simulation/demo.ts';
import { parseFailure } from '../simulation/failure.ts';
import { FIXTURE_OPTIONS } from '../simulation/fixtures.ts';
import { simulatedBytes, simulatedLog } from '../simulation/testing/simulated-log.ts';
import { reportJson } from './json.ts';
import { renderReport } from './render.ts';
import { contentOf } from './testing/content.ts';

const WHAT_IF = { ...DEFAULT_SCENARIO, faults: ['mag.x:off@15', 'mag.y:off@15'].map(parseFault) };
const textOf = (page) =>
  page
    .replace(/<style>.*<\/style>|<[^>]*>/gs, ' ')
    .replaceAll('&#39;', "'")
    .replaceAll('&quot;', '"')
    .replace(/\s+/g, ' ');
const frontOf = (page) => textOf(page.slice(0, page.indexOf('<nav')));
const titlesOf = (page) => [...page.matchAll(/<h2><span>\d+<\/span>([^<]*)/g)].map(([, title]) => title);
const expectWhole = (page) => expect(page).not.toMatch(/NaN|undefined|Infinity|\bnull\b|\[object/);

/** The plain CSV fixture, less the columns whose names match. */
function logWithout(pattern) {
  const rows = simulatedBytes(FIXTURE_OPTIONS, 'csv')
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return read(rows.map((row) => row.filter((_, i) => !pattern.test(rows[0][i])).join()).join('\n'));
}

function findingWith(text, timeS = Float64Array.of(1, 2), values = Float32Array.of(0, 1)) {
  const finding = { channel: 'mag.x', kind: 'stuck', severity: 'fault', start: 1, end: 2, title: text, evidence: text };
  const exhibit = { title: text, unit: text, curves: [{ label: text, role: 'measured', timeS, values }] };
  return [{ ...finding, replayWithout: [parseFault('mag.x:off@1')] }, exhibit];
}

const log = await simulatedLog(FIXTURE_OPTIONS, 'ulog');
const other = { ...DEFAULT_SCENARIO, name: 'As published', estimator: 'paper' };
const PANELS = [
  [0, 1].map((axis) => ({ topic: 'sensor_combined', instance: 0, field: `gyro_rad[${axis}]` })),
  [{ topic: 'IMU', instance: 0, field: 'GyrX' }],
];
const full = { ...contentOf(log, [WHAT_IF, other], true, PANELS), notes: [{ startS: 3, endS: 5, text: 'A twitch' }] };

describe.each(['ulog', 'dataflash'])('the report of a crash in %s', async (format) => {
  const content = contentOf(await simulatedLog(DEMO_CRASH.options, format));
  const { headline, incidents, cleared } = content.investigation;
  const page = renderReport(content);

  it('has the account and the incident’s charts on its first page', () => {
    expect(headline).toMatch(/^Crashed at .* Motor 4/);
    const story = [headline, incidents[0].evidence, ...incidents[0].followed, 'Last known position'];
    const charts = ['Onset, 6', 'Crash, ', 'Motor outputs', 'Roll', 'Commanded', 'Logged', 'Replayed', 'Height'];
    for (const part of [...story, ...charts]) expect(frontOf(page)).toContain(part);
    expectWhole(page);
  });

  it('zooms to the incident, and marks the rotor that failed', () => {
    const [{ span }] = content.incidentCharts;
    expect(span.startS).toBeLessThan(61);
    expect(span.startS).toBeGreaterThan(50);
    expect(page).toMatch(/fill="#\w+" stroke="#\w+"\/>\s*<text [^>]*fill="#fff(fff)?">4</);
  });

  it('says why each other cause is cleared', () => {
    expect(cleared.length).toBeGreaterThan(2);
    for (const { text } of cleared) expect(textOf(page)).toContain(text);
  });

  it('has nothing green, and no section for what has nothing to say', () => {
    expect(page).not.toMatch(/class="[^"]*\bgood\b/);
    expect(titlesOf(page)).not.toContain('The investigator’s notes');
    expect(titlesOf(page)).not.toContain('Compass calibration');
    expect(textOf(page)).not.toMatch(/absent/i);
  });
});

it('leads the charts of a failed gyro with its own readings', async () => {
  const options = { ...DEMO_CRASH.options, rateHz: 100, failure: parseFailure('gyro.x:zero@61') };
  const content = contentOf(await simulatedLog(options, 'ulog'));
  const [{ part, findingIndex }] = content.investigation.incidents;
  expect(part).toBe('gyro.x');
  const [, first] = /<text class="title"[^>]*>([^<]*)/.exec(renderReport(content));
  expect(first.trim()).toBe(content.diagnosis.exhibits[findingIndex].title);
});

describe('a full report', () => {
  const page = renderReport(full);

  it('has the flight and its account on its first page, and says that the what-if is injected', () => {
    const whatIf = `What-if (injected) ${full.replays[0].verdict.headline}`;
    for (const part of ['flight.ulg', 'PX4 1.15.0', '2025-06-14 09:30 UTC', full.investigation.headline, whatIf])
      expect(frontOf(page)).toContain(part);
    expect(full.investigation.incidents).toEqual([]);
  });

  it('draws the user’s panels, as far as the log has their signals', () => {
    const own = textOf(page.slice(page.indexOf('</span>The investigator'), page.indexOf('</span>What-if')));
    for (const part of ['A twitch', 'sensor_combined', 'gyro_rad']) expect(own).toContain(part);
    expect(own).not.toContain('GyrX');
  });

  it('lists a failsafe on the first page, though it is no incident', () => {
    const failsafe = { time: 9, end: null, kind: 'failsafe', severity: 'warning', text: 'Radio failsafe' };
    const investigation = { ...full.investigation, timeline: [failsafe] };
    expect(frontOf(renderReport({ ...full, investigation }))).toContain('Worth a look Radio failsafe');
  });

  it('owns up to poor input on its first page', () => {
    const fitness = full.log.summary.fitness.map((one) => (one.sensor === 'gyro' ? { ...one, grade: 'poor' } : one));
    const poor = { ...full.log, summary: { ...full.log.summary, fitness }, warnings: ['The file is cut off.'] };
    expect(frontOf(renderReport({ ...full, log: poor }))).toContain(
      'Its gyro data is poor. It was read with 1 warning.',
    );
    expect(frontOf(page)).not.toContain('Limits of this log');
  });

  it('has every section, and no value that failed to print', () => {
    // Whether this short flight has a weak span hangs on the noise settings. The next test settles that section.
    expect(titlesOf(page).filter((title) => title !== 'Observability')).toEqual([
      'Evidence',
      'The course of the flight',
      'The investigator’s notes and charts',
      'What-if',
      'Scenarios compared',
      'What if a sensor had been lost?',
      'Quality of the log',
      'What else the autopilot logged',
      'Method and limits',
      'Record',
    ]);
    expectWhole(page);
  });

  it('speaks of observability only where a rotation could not be seen', () => {
    const blind = { ...DEFAULT_SCENARIO, faults: ['mag:off', 'gnss:off'].map(parseFault) };
    const hasSection = (scenario) => titlesOf(renderReport(contentOf(log, [scenario]))).includes('Observability');
    expect([DEFAULT_SCENARIO, blind].map(hasSection)).toEqual([false, true]);
  });

  it('records the hash, the version, the command and every setting with its unit', () => {
    const record = textOf(page.slice(page.indexOf('</span>Record')));
    for (const part of [full.log.sha256, 'Plumbline 1.2.3', full.command, 'mag.x:off@15'])
      expect(record).toContain(part);
    const settings = full.replays.flatMap(({ summary }) => summary.settings);
    expect(settings.length).toBeGreaterThan(5);
    for (const { name, unit } of settings) expect(record).toMatch(new RegExp(` ${name} \\S+ ?${RegExp.escape(unit)}`));
  });

  it('shows all 64 combinations in each of two heat maps', () => {
    expect(page.match(/<td class="(survived)?" style="background/g)).toHaveLength(128);
  });

  it('runs no script and asks for nothing', () => {
    expect(page).not.toMatch(/<script|<iframe|<img|\son\w+=|@import|url\(|https?:/i);
    expect([...page.matchAll(/(?:href|src)="([^"]*)"/g)].filter(([, target]) => !/^(#|data:)/.test(target))).toEqual(
      [],
    );
  });

  it('gives the same results as plain JSON', () => {
    const json = JSON.parse(JSON.stringify(reportJson(full)));
    expect(json).toMatchObject({ command: full.command, log: { sha256: full.log.sha256 }, notes: full.notes });
    expect(json.scenarios[0]).toMatchObject({ cost: full.replays[0].summary.cost, verdict: full.replays[0].verdict });
    expect(json.sweep.rows).toHaveLength(full.sweep.rows.length);
    expect(JSON.stringify(json)).not.toContain('"0":');
  });
});

it('keeps all text from a log or a user as text', () => {
  const text = `</style></title><x-ray a="'>&lt;`;
  const FIXED =
    /^(format|level|grade|sensor|kind|severity|tone|estimator|channel|group|origin|role|lost|sufficientSets|colour|style|outcome|cause|confidence|basis)$/;
  const poisoned = (value, key = '') => {
    if (FIXED.test(key) || ArrayBuffer.isView(value) || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => poisoned(item));
    if (typeof value !== 'object') return typeof value === 'string' ? text : value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, poisoned(item, name)]));
  };
  const [finding, exhibit] = findingWith('');
  const diagnosis = { summary: '', findings: [finding], exhibits: [exhibit], limits: [''] };
  const page = renderReport(poisoned({ ...full, diagnosis, log: { ...full.log, warnings: [''] } }));

  expect(page.split('&lt;/style&gt;&lt;/title&gt;&lt;x-ray a=&quot;&#39;&gt;&amp;lt;').length).toBeGreaterThan(100);
  expect(page).not.toMatch(/<x-ray/i);
  expect(page.match(/<\/style>/g)).toHaveLength(1);
});

describe('a report says what cannot be known', () => {
  it.each([
    [
      'no reference',
      /^ref_/,
      DEFAULT_SCENARIO,
      ['no attitude to compare with', 'Heading uncertainty', 'Tilt uncertainty, 1σ'],
    ],
    [
      'no reference, in a what-if',
      /^ref_/,
      WHAT_IF,
      ['Heading: what-if against the replay as logged', 'true error cannot be known'],
    ],
    ['no magnetometer', /^(mag|sun)_/, DEFAULT_SCENARIO, ['With no magnetometer', 'north is unknown']],
    ['only a gyro', /^(?!time_s|gyro_)/, DEFAULT_SCENARIO, ['Tilt uncertainty', 'unobservable']],
  ])('with %s', async (_, dropped, scenario, phrases) => {
    const page = renderReport(contentOf(await logWithout(dropped), [scenario]));
    for (const phrase of phrases) expect(textOf(page)).toContain(phrase);
    expectWhole(page);
  });

  it('with no gyro, and still draws the logged attitude', async () => {
    const renamed = simulatedBytes(FIXTURE_OPTIONS, 'ulog')
      .toString('latin1')
      .replaceAll('sensor_combined', 'another_message');
    const content = contentOf(await read(Buffer.from(renamed, 'latin1')));
    const page = renderReport(content);
    expect(frontOf(page)).toContain(content.log.summary.obstacle);
    expect(frontOf(page)).toContain('Roll');
    expect(titlesOf(page)).toEqual([
      'Evidence',
      'The course of the flight',
      'Quality of the log',
      'What else the autopilot logged',
      'Method and limits',
      'Record',
    ]);
    expectWhole(page);
  });
});

it('stays under 3 MB for an hour of noise, with many scenarios, findings and messages', () => {
  const random = new Random(1);
  const timeS = Float64Array.from({ length: 180_000 }, (_, i) => i / 50);
  const values = Float32Array.from(timeS, () => 360 * random.uniform() - 180);
  const noise = makeCurve(timeS, values, { wrapsAt: 180 });
  const [replay] = full.replays;
  const curves = Object.fromEntries(Object.keys(replay.curves).map((name) => [name, noise]));
  const windows = Array.from({ length: 3600 }, (_, start) => {
    const state = Array.from({ length: 9 }, () => random.uniform());
    return { ...replay.observability.windows[0], start, end: start + 10, state, rotation: state.slice(6) };
  });
  const [finding, exhibit] = findingWith('Mag X stuck', timeS, values);
  const page = renderReport({
    ...full,
    log: {
      ...full.log,
      summary: { ...full.log.summary, endS: 3600 },
      messages: Array.from({ length: 50_000 }, (_, i) => ({ timeS: i, level: 'error', text: `Failure ${i}` })),
    },
    reference: { roll: noise, pitch: noise, yaw: noise },
    replays: Array(4).fill({
      ...replay,
      curves,
      healthyCurves: curves,
      observability: { ...replay.observability, windows },
    }),
    diagnosis: { summary: '', findings: Array(500).fill(finding), exhibits: Array(500).fill(exhibit), limits: [] },
  });
  expect(Buffer.byteLength(page)).toBeLessThan(3e6);
  expect(textOf(page)).toContain('And 460 more findings');
});
