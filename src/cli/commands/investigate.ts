import type { Command } from 'commander';
import type { Check, Incident, Investigation, LastPosition } from '../../analysis/investigation/result.ts';
import { secondsText } from '../../base/words.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, table } from '../terminal.ts';

interface InvestigateOptions extends ScenarioOptions, BatchOptions {
  readonly full?: boolean;
}

export function addInvestigate(program: Command): void {
  replayingCommand(program, 'investigate', 'Say what happened in the flight, and why')
    .option('--full', 'also print the timeline, and for a healthy flight what was checked')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: InvestigateOptions, command: Command) =>
      withLibrary(command, (invocation) =>
        runOnLogs<Investigation>(invocation, words, options, {
          doing: 'Investigating',
          run: async ({ flight, pool: [worker], control }) => {
            const scenario = await scenarioFor(invocation.service, worker, flight, options);
            const { investigation } = await worker.run('investigate', { flightId: flight.id, scenario }, control);
            return { ...investigation, warnings: flight.warnings };
          },
          show: (investigation) => print(...accountLines(investigation, options.full ?? false)),
          columns: {
            outcome: ({ outcome }) => outcome,
            cause: ({ incidents }) => incidents.at(0)?.cause ?? null,
            part: ({ incidents }) => incidents.at(0)?.part ?? null,
            start_s: ({ incidents }) => incidents.at(0)?.start ?? null,
            confidence: ({ incidents }) => incidents.at(0)?.confidence ?? null,
            headline: ({ headline }) => headline,
          },
        }),
      ),
    );
}

function accountLines(investigation: Investigation, isFull: boolean): string[] {
  const { headline, outcome, incidents, cleared, unchecked, timeline, lastPosition } = investigation;
  const isLost = outcome === 'crashed' || outcome === 'ends-in-air';
  const isCalm = incidents.length === 0 && !isFull;
  const entries = timeline.map(({ time, end, text }) => [
    `${time.toFixed(1)} s`,
    end === null ? text : `${text}, until ${secondsText(end)}`,
  ]);
  return [
    headline,
    ...incidents.flatMap(incidentLines),
    ...section('Cleared', isCalm ? [] : cleared.map(checkLine)),
    ...section('Not checked', isCalm ? [] : unchecked.map(checkLine)),
    ...section('Last position', isLost && lastPosition ? [positionLine(lastPosition)] : []),
    ...section('Timeline', isFull ? table(entries) : []),
  ];
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [];
}

function incidentLines({ title, start, confidence, evidence, followed }: Incident): string[] {
  return section(`${title}, from ${secondsText(start)} (${confidence} confidence)`, [
    evidence,
    ...followed.map((text) => `- ${text}`),
  ]);
}

function checkLine({ subject, text }: Check): string {
  return `${subject}: ${text}`;
}

function positionLine({ time, latitudeDeg, longitudeDeg, groundSpeedMS, courseDeg }: LastPosition): string {
  const motion =
    courseDeg === null ? '' : `, moving at ${groundSpeedMS?.toFixed(1)} m/s towards ${Math.round(courseDeg)}°`;
  return `${latitudeDeg.toFixed(6)}, ${longitudeDeg.toFixed(6)} at ${secondsText(time)}${motion}`;
}
