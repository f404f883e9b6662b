import type { Command } from 'commander';
import type { Finding } from '../../analysis/diagnosis/finding.ts';
import { secondsText } from '../../base/words.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, type Cell } from '../terminal.ts';

type Found = { readonly findings: readonly Finding[] };

const countOfSeverity = (severity: Finding['severity']) => (result: Found) =>
  result.findings.filter((finding) => finding.severity === severity).length;

export const FINDING_COLUMNS: Record<string, (result: Found) => Cell> = {
  faults: countOfSeverity('fault'),
  warnings: countOfSeverity('warning'),
  notes: countOfSeverity('note'),
  gravest: ({ findings: [first] }) => (first ? `${first.title} at ${secondsText(first.start)}` : null),
};

export function addDiagnose(program: Command): void {
  replayingCommand(program, 'diagnose', 'Find which axis failed, when and how')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: ScenarioOptions & BatchOptions, command: Command) =>
      withLibrary(command, (invocation) =>
        runOnLogs(invocation, words, options, {
          doing: 'Examining',
          run: async ({ flight, pool: [worker], control }) => {
            const scenario = await scenarioFor(invocation.service, worker, flight, options);
            const { summary, findings, limits } = await worker.run(
              'diagnose',
              { flightId: flight.id, scenario },
              control,
            );
            return { summary, findings, limits, warnings: flight.warnings };
          },
          show: ({ summary, findings, limits }) =>
            print(summary, ...findings.flatMap(findingLines), ...(limits.length ? ['', ...limits] : [])),
          columns: FINDING_COLUMNS,
        }),
      ),
    );
}

function findingLines({ severity, title, start, end, evidence }: Finding): string[] {
  const when =
    secondsText(start) === secondsText(end)
      ? `at ${secondsText(start)}`
      : `${secondsText(start)} to ${secondsText(end)}`;
  return ['', `${severity.toUpperCase()}  ${title}, ${when}`, `  ${evidence}`];
}
