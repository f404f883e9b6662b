import type { ReportContent, ReportedReplay } from './content.ts';

const LEFT_OUT = '[left out]';

/** Degrees to three decimals or more, a pair to two, degrees with minutes, and degrees times 10⁷. */
const COORDINATES = [
  /-?\b\d{1,2}\.\d{2,}\s*°?\s*[NS]?[\s,;/]+-?\d{1,3}\.\d{2,}\b/g,
  /-?(?<![\d.])\d{1,3}[.,]\d{3,}(?!\d|\s?s\b|,\d{3}\b)/g,
  /\d{1,3}\s*°\s*\d{1,2}(\.\d+)?\s*['′](\s*\d{1,2}(\.\d+)?\s*["″])?/g,
  /-?\b\d{7,10}\b/g,
];
/** In a sentence on these, any number may tell the place. */
const ABOUT_A_PLACE = /\b(lat|latitude|lon|lng|longitude|home|origin|declination|inclination|elevation)\b/i;
const PLACE_PARAMETER = /(^|_)(LAT|LON|LNG|DEC|DECL|INCL|ELV|ELEV|ORIGIN|HOME|LOC)(\d*$|_)/i;
const FIELD_OPTION = /\s--field[ =]\S+/g;

/** The content as it may be shown. The Earth's field goes with the position, since a model turns one into the other. */
export function disclosed(content: ReportContent): ReportContent {
  if (content.withPosition) return content;
  const { log, notes, replays, sweep } = content;
  return {
    ...content,
    command: content.command.replace(FIELD_OPTION, ''),
    log: {
      ...log,
      summary: { ...log.summary, field: null, warnings: log.summary.warnings.map(withoutPlaces) },
      warnings: log.warnings.map(withoutPlaces),
      messages: log.messages.map((message) => ({ ...message, text: withoutPlaces(message.text) })),
      parameters: log.parameters.filter(({ name }) => !PLACE_PARAMETER.test(name)),
    },
    replays: replays.map(withoutField),
    notes: notes.map((note) => ({ ...note, text: withoutPlaces(note.text) })),
    sweep: sweep && {
      ...sweep,
      rows: sweep.rows.map((row) => ({ ...row, scenario: { ...row.scenario, field: null } })),
    },
    track: null,
  };
}

function withoutField(replay: ReportedReplay): ReportedReplay {
  const { summary, verdict } = replay;
  const scenario = { ...summary.scenario, field: null };
  return {
    ...replay,
    summary: { ...summary, scenario, field: null, warnings: summary.warnings.map(withoutPlaces) },
    verdict: { ...verdict, details: verdict.details.map(withoutPlaces) },
  };
}

export function withoutPlaces(text: string): string {
  if (ABOUT_A_PLACE.test(text)) return text.replace(/-?(?<![A-Z\d])\d+([.,]\d+)*/g, LEFT_OUT);
  return COORDINATES.reduce((kept, pattern) => kept.replace(pattern, LEFT_OUT), text);
}
