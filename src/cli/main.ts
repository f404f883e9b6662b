import { Command, CommanderError } from 'commander';
import { codeOf } from '../base/errors.ts';
import { failureOf } from '../service/failure.ts';
import { VERSION } from '../base/version.ts';
import { addCalibrate } from './commands/calibrate.ts';
import { addDiagnose } from './commands/diagnose.ts';
import { addExport } from './commands/export.ts';
import { addInfo } from './commands/info.ts';
import { addInvestigate } from './commands/investigate.ts';
import { addLibraryCommands } from './commands/library.ts';
import { addMonteCarlo } from './commands/monte-carlo.ts';
import { addObservability } from './commands/observability.ts';
import { addOpen } from './commands/open.ts';
import { addReplay } from './commands/replay.ts';
import { addReport } from './commands/report.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addSweep } from './commands/sweep.ts';
import { EXIT_CODES, tell } from './terminal.ts';

const program = new Command('plumbline')
  .description('Find out what happened to an aircraft’s attitude. With no command, opens the desktop app.')
  .version(VERSION)
  .option('--library <file>', 'the SQLite library (default: PLUMBLINE_LIBRARY, else in your data folder)')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help for the options.')
  .helpCommand(true)
  .exitOverride();

addOpen(program);
addServe(program);
addLibraryCommands(program);
addInfo(program);
addExport(program);
addInvestigate(program);
addReplay(program);
addObservability(program);
addSweep(program);
addDiagnose(program);
addCalibrate(program);
addReport(program);
addSimulate(program);
addMonteCarlo(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.usage;
    return;
  }
  const { kind, message } = failureOf(error);
  tell(message);
  process.exitCode = EXIT_CODES[kind];
});
