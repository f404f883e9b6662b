import type { Command } from 'commander';
import { countOf } from '../../base/words.ts';
import { withLibrary } from '../invocation.ts';
import { logCommand, openOneLog, type LogOptions } from '../logs.ts';
import { printJson, tell, warn } from '../terminal.ts';
import { wholeNumber } from '../values.ts';

interface Options extends LogOptions {
  readonly topic: string;
  readonly instance?: number;
  readonly output: string;
}

export function addExport(program: Command): void {
  logCommand(program, 'export', 'Write one topic as CSV')
    .requiredOption('--topic <name>', 'as "info" lists it')
    .option('--instance <n>', 'the default is the topic’s first', wholeNumber(0))
    .requiredOption('-o, --output <file>', 'the CSV file to write')
    .action((words: string[], options: Options, command: Command) =>
      withLibrary(command, async (invocation) => {
        const { topic, instance, output } = options;
        const flight = await openOneLog(invocation, words, options, output);
        const request = { flightId: flight.id, topic, instance, target: output };
        const { rows } = await invocation.service.pool[0].run(
          'exportTopic',
          request,
          invocation.control(`Exporting ${topic}`),
        );
        warn(flight.warnings);
        if (options.json) printJson({ output, topic, rows, warnings: flight.warnings });
        else tell(`Wrote ${countOf(rows, 'row')} of ${topic} to ${output}.`);
      }),
    );
}
