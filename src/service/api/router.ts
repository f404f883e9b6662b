import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { Hono, type Context } from 'hono';
import { UsageError } from '../../base/errors.ts';
import { explainLibraryFailure } from '../../library/failures.ts';
import type { Control } from '../control.ts';
import { failureOf } from '../failure.ts';
import type { ApiEvent } from '../protocol.ts';
import type { Service } from '../service.ts';
import { encodeFrame } from '../wire.ts';
import { calls } from './calls.ts';
import type { Endpoint } from './endpoint.ts';
import { jobs } from './jobs.ts';
import { SECURITY_HEADERS, windowFile } from './window-files.ts';

/** The whole app as a `Request → Response` function. Electron mounts it on a protocol, and `serve` on loopback. */
export function createRouter(service: Service): Hono {
  const running = new Map<string, AbortController>();
  const endpoints: Record<'calls' | 'jobs', Readonly<Record<string, Endpoint<unknown, unknown>>>> = {
    calls: calls(service, (jobId) => running.get(jobId)?.abort()),
    jobs: jobs(service),
  };

  /** Answers with frames: progress and parts, then the result or a failure. A reader that leaves cancels the work. */
  const streamed = (work: (control: Control<unknown>) => unknown, jobId?: string): Response => {
    const abort = new AbortController();
    let isRead = true;
    const start = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const send = (event: ApiEvent): void => void (isRead && stream.enqueue(encodeFrame(event)));
      const control = {
        signal: abort.signal,
        onProgress: (progress: number) => send({ progress }),
        onPart: (part: unknown) => send({ part }),
      };
      if (jobId) running.set(jobId, abort);
      try {
        send({ result: (await work(control)) ?? null });
      } catch (error) {
        send({ failure: failureOf(explainLibraryFailure(error, service.library.path)) });
      }
      if (jobId) running.delete(jobId);
      if (isRead) stream.close();
      isRead = false;
    };
    const cancel = (): void => {
      isRead = false;
      abort.abort();
    };
    const body = new ReadableStream<Uint8Array>({ start: (stream) => void start(stream), cancel });
    return new Response(body, { headers: { ...SECURITY_HEADERS, 'Content-Type': 'application/octet-stream' } });
  };

  const answer = (group: keyof typeof endpoints) => async (context: Context) => {
    const name = context.req.param('name') ?? '';
    if (!Object.hasOwn(endpoints[group], name)) return context.notFound();
    const text = await context.req.text();
    return streamed((control) => endpoints[group][name](parseBody(text), control), context.req.query('id'));
  };

  return new Hono()
    .post('/api/calls/:name', answer('calls'))
    .post('/api/jobs/:name', answer('jobs'))
    .post('/api/uploads/:id', async ({ req }) => {
      // The answer waits for the whole body, since a browser stops sending once it is answered.
      const received = service.selections.receive(req.param('id'), req.query('path') ?? '', req.raw.body);
      await received.catch(() => undefined);
      return streamed(() => received);
    })
    .get('/api/downloads/:id', ({ req }) => attachment(service.downloads.find(req.param('id'))))
    .get('*', async (context) => (await windowFile(context.req.path)) ?? context.notFound())
    .onError((error, context) => context.text(failureOf(error).message, 400));
}

function parseBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UsageError('The request is not JSON.');
  }
}

function attachment({ fileName, path }: { fileName: string; path: string }): Response {
  const headers = {
    ...SECURITY_HEADERS,
    'Content-Type': 'application/octet-stream',
    'Content-Length': String(statSync(path).size),
    'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(fileName).replaceAll("'", '%27')}`,
  };
  return new Response(Readable.toWeb(createReadStream(path)) as ReadableStream<Uint8Array>, { headers });
}
