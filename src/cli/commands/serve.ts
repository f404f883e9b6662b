import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Command } from 'commander';
import { hasDisplay } from '../../service/programs.ts';
import { withLibrary } from '../invocation.ts';
import { print, tell } from '../terminal.ts';
import { wholeNumber } from '../values.ts';
import { expandWildcards } from '../wildcards.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

export interface ServeOptions {
  readonly port: number;
  readonly open: boolean;
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('Serve the app to a browser on this machine, and print its URL')
    .argument('[log...]', 'logs to open')
    .option('--port <n>', '0 takes a free one', wholeNumber(0, 65_535), 0)
    .option('--no-open', 'do not open a browser')
    .action(serve);
}

export function serve(paths: readonly string[], { port, open }: ServeOptions, command: Command): Promise<void> {
  return withLibrary(command, async ({ service, signal }) => {
    // Loaded here, so that the other commands start without it.
    const { serveOnLoopback } = await import('../../service/api/loopback.ts');
    const server = await serveOnLoopback(service, port);
    const selection = paths.length ? `&selection=${service.selections.select(expandWildcards(paths)).selectionId}` : '';
    print(server.url + selection);
    tell('Plumbline is at the address above. Ctrl-C stops it.');
    if (open && hasDisplay()) openInBrowser(server.singleUseUrl() + selection);
    if (!signal.aborted) await once(signal, 'abort');
    server.close();
  });
}

function openInBrowser(url: string): void {
  const [opener, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  spawn(opener, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be opened: copy the address into one.'))
    .unref();
}
