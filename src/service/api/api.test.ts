import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { anglesOf } from '../../analysis/curves/angles.ts';
import { investigateWithReplay } from '../../analysis/investigation/investigate.ts';
import { buildFlight } from '../../flight/build.ts';
import { openLog } from '../../library/stored-log.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { fixturePath } from '../../testing/folders.ts';
import { Service } from '../service.ts';
import { decodeFrames } from '../wire.ts';
import { serveOnLoopback } from './loopback.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-test-'));
const service = await Service.open(path.join(folder, 'library.sqlite'), null);
const server = await serveOnLoopback(service, 0);
const { origin, port, searchParams } = new URL(server.url);
const authorization = `Bearer ${searchParams.get('token')}`;

afterAll(async () => {
  server.close();
  await service.close();
  rmSync(folder, { recursive: true });
});

async function post(route, body, onEvent = () => {}) {
  const sent = body instanceof Uint8Array ? body : JSON.stringify(body);
  const response = await fetch(`${origin}/api/${route}`, { method: 'POST', body: sent, headers: { authorization } });
  for await (const event of decodeFrames(response.body)) {
    if ('result' in event) return event.result;
    if ('failure' in event) return event;
    onEvent(event);
  }
}

async function importFixture() {
  await post('uploads/one?path=flight.ulg', readFileSync(fixturePath('flight.ulg')));
  return (await post('jobs/importLogs', { selectionId: 'one' }))[0].flight.id;
}

/** By hand, since `fetch` does not let the Host header be set. */
function send(route, headers, method = 'POST') {
  return new Promise((resolve, reject) => {
    const request = httpRequest({ host: '127.0.0.1', port, path: route, method, headers }, (response) =>
      resolve(response.resume()),
    );
    request.on('error', reject).end(method === 'POST' ? '{}' : undefined);
  });
}

describe('the server', () => {
  it.each([
    ['with the token', { authorization }, 200],
    ['from its own page', { authorization, origin }, 200],
    ['without the token', {}, 401],
    ['with a wrong token', { authorization: 'Bearer wrong' }, 401],
    ['under another host name', { authorization, host: `plumbline.example:${port}` }, 403],
    ['from another page', { authorization, origin: 'http://plumbline.example' }, 403],
    ['from a page on another port', { authorization, origin: 'http://127.0.0.1:1' }, 403],
  ])('answers a request %s', async (_, headers, status) => {
    expect((await send('/api/calls/listFlights', headers)).statusCode).toBe(status);
  });

  it('trades the token in the address for a cookie that scripts cannot read', async () => {
    const { headers } = await send(`/?${searchParams}&selection=a`, {}, 'GET');
    expect(headers.location).toBe('/?selection=a');
    expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
    expect((await send('/api/calls/listFlights', { cookie: headers['set-cookie'][0].split(';')[0] })).statusCode).toBe(
      200,
    );
  });

  it('lets the address that a browser is handed in once, and never as a bearer token', async () => {
    const { search, searchParams: handed } = new URL(server.singleUseUrl());
    const asBearer = { authorization: `Bearer ${handed.get('token')}` };
    expect((await send('/api/calls/listFlights', asBearer)).statusCode).toBe(401);
    const cookie = (await send(`/${search}`, {}, 'GET')).headers['set-cookie'][0].split(';')[0];
    expect((await send(`/${search}`, {}, 'GET')).statusCode).toBe(401);
    expect((await send('/api/calls/listFlights', { cookie })).statusCode).toBe(200);
    expect((await send(`/?${searchParams}`, {}, 'GET')).statusCode).toBe(302);
  });

  it('lets that address lapse if no browser uses it', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const { search } = new URL(server.singleUseUrl());
    vi.advanceTimersByTime(121_000).useRealTimers();
    expect((await send(`/${search}`, {}, 'GET')).statusCode).toBe(401);
  });

  it('serves no file outside the window’s folder, and takes no upload out of its own', async () => {
    expect((await send('/..%2f..%2fpackage.json', { authorization }, 'GET')).statusCode).toBe(404);
    expect(await post('uploads/two?path=../../escaped', Uint8Array.of(1))).toMatchObject({
      failure: { kind: 'usage' },
    });
  });

  it('says that a port is taken', async () => {
    await expect(serveOnLoopback(service, Number(port))).rejects.toThrow(/is in use/);
  });
});

describe('the API', () => {
  it('imports a selection, and goes on past a file that is no log', async () => {
    await post('uploads/mixed?path=a.ulg', new TextEncoder().encode('<!doctype html>'));
    await post('uploads/mixed?path=b.bin', readFileSync(fixturePath('flight.bin')));
    const outcomes = await post('jobs/importLogs', { selectionId: 'mixed' });
    expect(outcomes).toMatchObject([
      { failure: { kind: 'input', message: expect.stringMatching(/^a\.ulg: /) } },
      { flight: { name: 'b.bin' } },
    ]);
  });

  it('replays, and then serves curves that agree with the figures', async () => {
    const flightId = await importFixture();
    const scenario = { ...DEFAULT_SCENARIO, faults: [{ channel: 'gyro.z', kind: 'bias', value: 0.1, startS: 15 }] };
    const { summary } = await post('jobs/replay', { flightId, scenario });
    const query = { startS: 0, endS: 99, curves: [{ kind: 'replay', flightId, scenario, curve: 'headingCost' }] };
    const [{ values }] = await post('calls/getEnvelopes', { ...query, width: 20 });
    expect(values).toBeInstanceOf(Float32Array);
    expect(Math.max(...values)).toBe(summary.cost.headingPeakDeg);
    const within = summary.afterFault.span.intervals;
    expect((await post('calls/getRangeFigures', { ...query, within }))[0].rms).toBe(summary.cost.headingRmsDeg);
  });

  it('keeps the account of the flight as logged, and not that of a what-if', async () => {
    const flightId = await importFixture();
    const scenario = { ...DEFAULT_SCENARIO, faults: [{ channel: 'gyro.x', kind: 'stuck', startS: 12 }] };
    const logged = await post('jobs/triage', { flightId });
    const whatIf = await post('jobs/investigate', { flightId, scenario });
    expect(logged.investigation.incidents).toEqual([]);
    expect(whatIf.investigation.incidents).toMatchObject([{ part: 'gyro.x' }]);
    expect(await post('calls/getAccount', { flightId })).toEqual(logged);
  });

  it('computes the curves of a scenario that nobody has replayed', async () => {
    const curve = { kind: 'replay', flightId: await importFixture(), scenario: { estimator: 'paper' }, curve: 'roll' };
    const [samples] = await post('calls/getSamples', { curves: [curve], startS: 1, endS: 1, count: 1 });
    expect(Math.abs(samples[0])).toBeLessThan(3);
  });

  it('stops a job that is cancelled', async () => {
    const request = { flightId: await importFixture(), scenario: DEFAULT_SCENARIO };
    const answer = await post('jobs/sweep?id=job', request, () => void post('calls/cancelJob', { jobId: 'job' }));
    expect(answer).toMatchObject({ failure: { kind: 'cancelled' } });
  });

  it('names what is wrong with a request', async () => {
    expect((await post('calls/getFlight', { flightId: 'one' })).failure.message).toMatch(/^flightId: /);
    expect((await post('calls/getFlight', { flightId: 999 })).failure.message).toMatch(/no flight 999/);
  });
});

it('draws the very replay that the account rests on, and keeps the account from the same work', async () => {
  const flightId = await importFixture();
  const account = await post('jobs/triage', { flightId, withEvidence: true });
  expect(await post('calls/getAccount', { flightId })).toEqual(account);

  const log = openLog(service.library, flightId);
  const { diagnosis, replay } = investigateWithReplay(log, buildFlight(log), DEFAULT_SCENARIO);
  expect(await post('jobs/loadEvidence', { flightId })).toHaveLength(diagnosis.exhibits.length);
  const row = replay.timeS.length >> 1;
  const at = { startS: replay.timeS[row], endS: replay.timeS[row], count: 1 };
  const [drawn] = await post('calls/getSamples', {
    curves: [{ kind: 'independent', flightId, angle: 'pitch' }],
    ...at,
  });
  expect(drawn[0]).toBe(anglesOf(replay).pitch[row]);
});
