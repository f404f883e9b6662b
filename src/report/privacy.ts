import type { Investigation } from '../analysis/investigation/result.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { ChartGroup, ReportContent, ReportedReplay } from './content.ts';

const LEFT_OUT = '[left out]';

const COORDINATES = [
  // A pair, to two decimals or more.
  /-?\b\d{1,2}\.\d{2,}\s*°?\s*[NS]?[\s,;/]+-?\d{1,3}\.\d{2,}\b/g,
  // One, to three decimals or more, that is no time. After a comma, three digits are thousands.
  /-?(?<![\d.])\d{1,3}(\.\d{3,}|,\d{4,})(?!\d|\s?s\b)/g,
  // Degrees and minutes.
  /\d{1,3}\s*°\s*\d{1,2}(\.\d+)?\s*['′](\s*\d{1,2}(\.\d+)?\s*["″])?/g,
  // Degrees times 10⁷, as autopilots keep them.
  /-?\b\d{7,10}\b/g,
];
/** In a sentence on these, any number may tell the place. */
const ABOUT_A_PLACE = /\b(lat|latitude|lon|lng|longitude|home|origin|declination|inclination|elevation)(?![a-z])/i;
/** But for the digit in a name such as IMU0. */
const ANY_NUMBER = /-?(?<![A-Z\d])\d+([.,]\d+)*|\d+([.,]\d+)+/g;
const PLACE_PARAMETER = /(^|_)(LAT|LON|LNG|DEC|DECL|INCL|ELV|ELEV|ORIGIN|HOME|LOC)(\d*$|_)/i;
/** Fields that hold a place, a height above the sea, or the Earth's field. */
const PLACE_FIELD = /lat(?!e)|lon|lng|alt(?!h)|ecef|utm|decl|incl|home|origin|^M[NED]$|^(param[5-7]|[xy])$/i;

/** The content as it may be shown. The Earth's field goes with the position, since a model turns one into the other. */
export function disclosed(content: ReportContent): ReportContent {
  if (content.withPosition) return content;
  const { log, notes, replays, sweep, calibration } = content;
  return {
    ...content,
    log: {
      ...log,
      summary: { ...log.summary, field: null, warnings: log.summary.warnings.map(withoutPlaces) },
      warnings: log.warnings.map(withoutPlaces),
      messages: log.messages.map((message) => ({ ...message, text: withoutPlaces(message.text) })),
      parameters: log.parameters.filter(({ name }) => !PLACE_PARAMETER.test(name)),
    },
    investigation: accountWithoutPlace(content.investigation),
    panels: chartsWithoutPlace(content.panels),
    calibration: calibration && {
      ...calibration,
      charts: calibration.charts.map((charts) => charts.filter(({ expected }) => !expected)),
    },
    replays: replays.map(replayWithoutPlace),
    sweep: sweep && {
      ...sweep,
      rows: sweep.rows.map((row) => ({ ...row, scenario: scenarioWithoutPlace(row.scenario) })),
    },
    notes: notes.map((note) => ({ ...note, text: withoutPlaces(note.text) })),
    track: null,
  };
}

export function scenarioWithoutPlace(scenario: Scenario): Scenario {
  return { ...scenario, name: withoutPlaces(scenario.name), field: null };
}

/** Any of its sentences may quote the autopilot. */
function accountWithoutPlace(account: Investigation): Investigation {
  const redacted = (text: string): string =>
    text
      .split(/(?<=\.) (?=[A-Z])/)
      .map(withoutPlaces)
      .join(' ');
  const entry = <Entry extends { text: string }>(one: Entry): Entry => ({ ...one, text: withoutPlaces(one.text) });
  return {
    ...account,
    headline: redacted(account.headline),
    incidents: account.incidents.map((one) => ({
      ...one,
      evidence: redacted(one.evidence),
      followed: one.followed.map(withoutPlaces),
    })),
    cleared: account.cleared.map(entry),
    unchecked: account.unchecked.map(entry),
    timeline: account.timeline.map(entry),
    lastPosition: null,
  };
}

function chartsWithoutPlace({ span, charts }: ChartGroup): ChartGroup {
  const kept = charts.map((chart) => ({
    ...chart,
    lines: chart.lines.filter(({ source }) => !('field' in source && PLACE_FIELD.test(source.field))),
  }));
  return { span, charts: kept };
}

function replayWithoutPlace(replay: ReportedReplay): ReportedReplay {
  return {
    ...replay,
    summary: { ...replay.summary, scenario: scenarioWithoutPlace(replay.summary.scenario), field: null },
  };
}

export function withoutPlaces(text: string): string {
  const patterns = ABOUT_A_PLACE.test(text) ? [...COORDINATES, ANY_NUMBER] : COORDINATES;
  return patterns.reduce((kept, pattern) => kept.replace(pattern, LEFT_OUT), text);
}
