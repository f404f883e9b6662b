import path from 'node:path';
import { app, dialog } from 'electron';
import { libraryPath } from '../src/library/location.ts';
import { failureOf } from '../src/service/failure.ts';
import { isFlightId } from '../src/service/named-logs.ts';
import { PRINT_FLAGS } from '../src/service/printing.ts';
import { Service } from '../src/service/service.ts';
import { printFile, printHtml } from './print.ts';
import { mountApp, registerScheme } from './protocol.ts';
import { forbidNavigation } from './security.ts';
import { Shell } from './shell.ts';

/** Logs that arrive before the window exists. */
const waiting: string[] = logsIn(process.argv, process.cwd());
let shell: Shell | undefined;

function logsIn(argv: readonly string[], folder: string): string[] {
  const words = argv.slice(1).filter((word) => !word.startsWith('-'));
  // Unpackaged, the first word is the app's own folder.
  return words
    .slice(process.defaultApp ? 1 : 0)
    .map((word) => (isFlightId(word, folder) ? word : path.resolve(folder, word)));
}

function flagValue(prefix: string): string | undefined {
  return process.argv.find((word) => word.startsWith(prefix))?.slice(prefix.length);
}

function open(logs: readonly string[]): void {
  if (shell) shell.open(logs);
  else waiting.push(...logs);
}

async function runApp(): Promise<void> {
  app.on('second-instance', (_event, _argv, _folder, logs) => open(Array.isArray(logs) ? logs.map(String) : []));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open([file]);
  });
  await app.whenReady();

  const service = await Service.open(libraryPath(flagValue('--library=')), printHtml);
  mountApp(service);
  shell = new Shell(service);
  shell.open(waiting);
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
}

registerScheme();
forbidNavigation();

const [printFrom, printTo] = [flagValue(PRINT_FLAGS.from), flagValue(PRINT_FLAGS.to)];
if (printFrom && printTo) {
  app.on('window-all-closed', () => undefined);
  void app
    .whenReady()
    .then(() => printFile(printFrom, printTo))
    .then(
      () => app.exit(0),
      () => app.exit(1),
    );
} else if (app.requestSingleInstanceLock(waiting)) {
  runApp().catch((error: unknown) => {
    dialog.showErrorBox('Plumbline cannot start', failureOf(error).message);
    app.exit(1);
  });
} else {
  app.quit();
}
