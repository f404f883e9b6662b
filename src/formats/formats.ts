/** The formats that can be read. Plain data, which the window, the shell and the installer use too. */
import { listOf } from '../base/words.ts';

export interface FormatRow {
  readonly name: string;
  /** Without the dot, the usual one first. They only help to find logs: a file's format is told by its content. */
  readonly endings: readonly string[];
  /** Other programs write files with these endings too. */
  readonly sharesEndings?: boolean;
  /** Of several formats in one zip, that with the lowest is opened, as the fullest record of the flight. */
  readonly rank: number;
  /** Whose log it is, and where a user finds it. Absent for a format that only repeats another. */
  readonly origin?: readonly [string, string];
}

const ROWS = {
  ulog: { name: 'PX4 ULog', endings: ['ulg'], rank: 1, origin: ['PX4', '.ulg, from the log folder of the SD card'] },
  // Before DataFlash, since it may carry the download of such a log.
  tlog: {
    name: 'MAVLink telemetry',
    endings: ['tlog'],
    rank: 4,
    origin: ['Telemetry', '.tlog, from the ground station'],
  },
  dataflash: {
    name: 'ArduPilot DataFlash',
    endings: ['bin', 'px4log'],
    rank: 1,
    origin: ['ArduPilot', '.bin or .log, from APM/LOGS'],
  },
  'dataflash-text': { name: 'ArduPilot DataFlash as text', endings: ['log'], sharesEndings: true, rank: 3 },
  // Last, since it has no signature.
  csv: {
    name: 'CSV',
    endings: ['csv', 'tsv'],
    sharesEndings: true,
    rank: 2,
    origin: ['CSV', 'one file, or a folder or zip of them'],
  },
} satisfies Record<string, FormatRow>;

export type LogFormat = keyof typeof ROWS;

/** A key is also the folder whose `reader.ts` exports the format's `reader`. They are tried in this order. */
export const FORMATS: Readonly<Record<LogFormat, FormatRow>> = ROWS;

export const FORMATS_BY_RANK = Object.values(FORMATS).sort((one, other) => one.rank - other.rank);

/** Of all files worth offering to the readers, packed or not. */
export const OPENABLE_ENDINGS = [...FORMATS_BY_RANK.flatMap(({ endings }) => endings), 'txt', 'zip', 'gz'];

/** ".ulg, .bin or .csv". */
export const USUAL_ENDINGS_TEXT = listOf(
  FORMATS_BY_RANK.map(({ endings }) => `.${endings[0]}`),
  'or',
);

/** The format that a file's name suggests, whether it is gzipped or not. */
export function formatByName(fileName: string): FormatRow | undefined {
  const ending = /\.(\w+?)(\.gz)?$/.exec(fileName.toLowerCase())?.[1] ?? '';
  return FORMATS_BY_RANK.find(({ endings }) => endings.includes(ending));
}

/** "survey-07" for "survey-07.ulg.gz". */
export function withoutEnding(fileName: string): string {
  return fileName.replace(new RegExp(`(\\.(${OPENABLE_ENDINGS.join('|')}))?(\\.gz)?$`, 'i'), '');
}
