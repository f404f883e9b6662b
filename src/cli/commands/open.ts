import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, UsageError } from '../../base/errors.ts';
import { isFlightId } from '../../service/named-logs.ts';
import { openDesktop } from '../desktop/launch.ts';
import { invoke, libraryPathOf } from '../invocation.ts';
import { tell } from '../terminal.ts';
import { expandWildcards } from '../wildcards.ts';
import { serve } from './serve.ts';

export function addOpen(program: Command): void {
  program
    .argument('[log...]', 'logs to open in the app')
    .action(async (typed: string[], _: object, command: Command) => {
      const words = expandWildcards(typed);
      const missing = words.find((word) => !existsSync(word) && !isFlightId(word));
      if (missing && /^[a-z-]+$/.test(missing))
        throw new UsageError(`There is no command or file "${missing}". See "plumbline --help".`);
      if (missing) throw new InputError(`${missing}: There is no such file. Check the path.`);

      const obstacle = await invoke(({ signal }) => openDesktop(words, libraryPathOf(command), signal));
      if (obstacle === null) return;
      tell(`${obstacle.reason}, so Plumbline is served to your browser instead.`);
      if (obstacle.advice) tell(obstacle.advice);
      await serve(words, { port: 0, open: true }, command);
    });
}
