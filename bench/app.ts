import { closeSync, openSync, writeFileSync } from 'node:fs';
import { serveOnLoopback } from '../src/service/api/loopback.ts';
import { printWithProgram } from '../src/service/printing.ts';
import type { ApiEvent, Calls, Jobs } from '../src/service/protocol.ts';
import { Service } from '../src/service/service.ts';
import { decodeFrames } from '../src/service/wire.ts';
import type { SimulationOptions } from '../src/simulation/options.ts';
import { writeSimulatedLog, type SimulatedFormat } from '../src/simulation/write-log.ts';

/** The service behind its server, asked as the window asks it. */
export interface App {
  readonly service: Service;
  readonly url: string;
  call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Promise<Calls[Name]['response']>;
  job<Name extends keyof Jobs>(
    name: Name,
    request: Jobs[Name]['request'],
    onPart?: () => void,
  ): Promise<Jobs[Name]['response']>;
  /** Resolves to the flight's id. */
  import(file: string): Promise<number>;
}

export async function withApp<Result>(libraryPath: string, work: (app: App) => Promise<Result>): Promise<Result> {
  const service = await Service.open(libraryPath, printWithProgram);
  const server = await serveOnLoopback(service, 0);
  const { origin, searchParams } = new URL(server.url);
  const headers = { authorization: `Bearer ${searchParams.get('token')}` };

  async function post<Answer>(route: string, request: object, onPart?: () => void): Promise<Answer> {
    const { body } = await fetch(`${origin}/api/${route}`, { method: 'POST', headers, body: JSON.stringify(request) });
    for await (const event of body ? (decodeFrames(body) as AsyncIterable<ApiEvent>) : []) {
      if ('failure' in event) throw new Error(event.failure.message);
      if ('result' in event) return event.result as Answer;
      if ('part' in event) onPart?.();
    }
    throw new Error(`${route} gave no answer.`);
  }
  const app: App = {
    service,
    url: server.url,
    call: (name, request) => post(`calls/${name}`, request),
    job: (name, request, onPart) => post(`jobs/${name}`, request, onPart),
    async import(file) {
      const [outcome] = await app.job('importLogs', service.selections.select([file]));
      if ('failure' in outcome) throw new Error(outcome.failure.message);
      return outcome.flight.id;
    },
  };
  try {
    return await work(app);
  } finally {
    server.close();
    await service.close();
  }
}

export function simulated(
  file: string,
  options: Omit<SimulationOptions, 'seed'> & { seed?: number },
  format: SimulatedFormat = 'ulog',
): string {
  const descriptor = openSync(file, 'w');
  for (const bytes of writeSimulatedLog({ seed: 1, ...options }, format)) writeFileSync(descriptor, bytes);
  closeSync(descriptor);
  return file;
}
