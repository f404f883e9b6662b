import type { ApiEvent, Calls, Failure, Jobs } from '../../src/service/protocol.ts';
import { decodeFrames } from '../../src/service/wire.ts';

/** Its message is written for the user. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function wasCancelled(error: unknown): boolean {
  return error instanceof ApiError && error.failure.kind === 'cancelled';
}

export interface JobOptions<Part> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
  readonly onPart?: (part: Part) => void;
}

export function call<Name extends keyof Calls>(
  name: Name,
  request: Calls[Name]['request'],
): Promise<Calls[Name]['response']> {
  return answerOf(fetch(`/api/calls/${name}`, { method: 'POST', body: JSON.stringify(request) }), {});
}

/** Once `signal` aborts, no listener is called again, and the promise rejects as cancelled. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  request: Jobs[Name]['request'],
  options: JobOptions<Jobs[Name]['part']> = {},
): Promise<Jobs[Name]['response']> {
  const jobId = crypto.randomUUID();
  // Electron does not pass an aborted fetch on to its handler, so the service is told in a call.
  const cancel = (): void => void call('cancelJob', { jobId }).catch(() => undefined);
  options.signal?.addEventListener('abort', cancel);
  try {
    const init = { method: 'POST', body: JSON.stringify(request), signal: options.signal };
    return await answerOf(fetch(`/api/jobs/${name}?id=${jobId}`, init), options);
  } finally {
    options.signal?.removeEventListener('abort', cancel);
  }
}

/** Sends one file of a selection. `path` is its name, after the folder that was picked if there was one. */
export async function upload(selectionId: string, path: string, file: Blob, options: JobOptions<never>): Promise<void> {
  await answerOf(postFile(`/api/uploads/${selectionId}?path=${encodeURIComponent(path)}`, file, options), options);
}

/** As `fetch`, which cannot tell how much of a file has gone. */
function postFile(url: string, file: Blob, { signal, onProgress }: JobOptions<never>): Promise<Response> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open('POST', url);
    request.responseType = 'arraybuffer';
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / (total || 1));
    request.onload = () => resolve(new Response(request.response as ArrayBuffer, { status: request.status }));
    request.onerror = request.onabort = () => reject(new TypeError('The upload did not finish.'));
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

async function answerOf<Result, Part>(sent: Promise<Response>, options: JobOptions<Part>): Promise<Result> {
  const { signal, onProgress, onPart } = options;
  try {
    const response = await sent;
    if (!response.ok || !response.body) throw new ApiError({ kind: 'internal', message: await response.text() });
    for await (const event of decodeFrames(response.body) as AsyncIterable<ApiEvent>) {
      signal?.throwIfAborted();
      if ('result' in event) return event.result as Result;
      if ('failure' in event) throw new ApiError(event.failure);
      if ('part' in event) onPart?.(event.part as Part);
      else onProgress?.(event.progress);
    }
  } catch (error) {
    if (signal?.aborted) throw new ApiError({ kind: 'cancelled', message: 'Cancelled.' });
    if (error instanceof ApiError || !(error instanceof TypeError)) throw error;
  }
  throw new ApiError({ kind: 'internal', message: 'Plumbline’s service stopped answering. Start Plumbline again.' });
}
