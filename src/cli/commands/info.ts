import type { Command } from 'commander';
import { bytesText, capitalised, countOf, durationText, secondsText } from '../../base/words.ts';
import type { FlightSummary } from '../../flight/summary.ts';
import { FORMATS } from '../../formats/formats.ts';
import type { Topic } from '../../formats/log.ts';
import type { FlightDetails } from '../../library/records.ts';
import { listMessages, listParameters } from '../../library/stored-log.ts';
import { withLibrary } from '../invocation.ts';
import { logCommand, openOneLog, type LogOptions } from '../logs.ts';
import { print, printJson, table, warn } from '../terminal.ts';

export function addInfo(program: Command): void {
  logCommand(program, 'info', 'Show what a log holds, and whether it can be replayed').action(
    (words: string[], options: LogOptions, command: Command) =>
      withLibrary(command, async (invocation) => {
        const flight = await openOneLog(invocation, words, options);
        const { library } = invocation.service;
        const [parameters, messages] = [listParameters(library, flight.id), listMessages(library, flight.id)];
        const topics = [...flight.topics]
          .sort((a, b) => a.name.localeCompare(b.name) || a.instance - b.instance)
          .map((topic) => ({
            name: topic.name,
            instance: topic.instance,
            rows: topic.rows,
            fields: fieldNames(topic),
          }));
        warn(flight.warnings);
        if (options.json) return printJson({ ...flight, topics, parameters, messages });
        print(
          ...headLines(flight),
          '',
          ...fitnessLines(flight.summary),
          '',
          ...sourceLines(flight.summary),
          '',
          `${countOf(topics.length, 'topic')}, ${countOf(parameters.length, 'parameter')}, ${countOf(messages.length, 'message')}`,
          ...table([
            ['topic', 'instance', 'rows', 'fields'],
            ...topics.map((topic) => [topic.name, topic.instance, topic.rows, topic.fields.length]),
          ]),
        );
      }),
  );
}

function fieldNames({ fields }: Topic): string[] {
  return fields.filter((field) => !field.synthetic).map((field) => field.name);
}

function headLines({
  id,
  name,
  format,
  sizeBytes,
  firmware,
  airframe,
  durationS,
  flownUtcMs,
  sha256,
  summary,
}: FlightDetails): string[] {
  const flown = flownUtcMs === null ? null : `${new Date(flownUtcMs).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const segments = summary.segments.length > 1 ? `, in ${summary.segments.length} segments` : '';
  return [
    `${name} (flight ${id})`,
    [FORMATS[format].name, bytesText(sizeBytes), firmware, airframe, flown].filter(Boolean).join(' · '),
    `${durationText(durationS)} long, from ${secondsText(summary.startS)} to ${secondsText(summary.endS)}${segments}`,
    `SHA-256 ${sha256}`,
    '',
    summary.obstacle ?? `It can be replayed, with the ${summary.vehicle.motion} motion profile.`,
  ];
}

function fitnessLines({ fitness }: FlightSummary): string[] {
  const rows = fitness.map(({ sensor, grade, rateHz, gapCount, clippedSamples, meaning, advice }) => {
    const figures =
      grade === 'absent' ? [null, null, null] : [rateHz === null ? null : rateHz.toFixed(1), gapCount, clippedSamples];
    return [sensor, grade, ...figures, [meaning, advice].filter(Boolean).join(' ')];
  });
  return table([['sensor', 'fitness', 'Hz', 'gaps', 'clipped', ''], ...rows]);
}

function sourceLines({ sources, field }: FlightSummary): string[] {
  const choices = Object.entries(sources).map(([name, options]) => {
    const listed = options.map(({ id, label }) => (label.includes(id) ? label : `${label} (${id})`));
    return `${capitalised(name)}: ${listed.join('; ') || 'none'}`;
  });
  return field
    ? [...choices, `Earth’s field: ${field.vector.map((part) => part.toPrecision(4)).join(', ')}. ${field.description}`]
    : choices;
}
