/** Dates and clock times as the time of a row. */
import { InputError } from '../../../base/errors.ts';
import { UTC_OFFSET, type Mapping } from '../mapping.ts';

const DAY_S = 86_400;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const CLOCK =
  /^(?:(.{6,32}?)(?:T|[ ,_]+))?(?:(\d{1,3}):)?(\d\d?):(\d\d)(?:[.,:](\d+))? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d?:?(?:\d\d)?)?$/i;
const NUMERIC_DATE = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;

export function isClockTime(text: string): boolean {
  return CLOCK.test(text);
}

/** The order that dates such as 13/02/2024 prove; `unknown` if all are like 01/02/2024 and it matters. */
export function dateOrderOf(texts: readonly string[]): Mapping['dateOrder'] | 'unknown' {
  const dates = texts.flatMap((text) => {
    const match = NUMERIC_DATE.exec(CLOCK.exec(text)?.[1] ?? '');
    return match ? [{ first: Number(match[1]), second: Number(match[3]), dotted: match[2] === '.' }] : [];
  });
  if (dates.some(({ second }) => second > 12)) return 'month-first';
  if (dates.some(({ first, dotted }) => first > 12 || dotted)) return 'day-first';
  return dates.some(({ first, second }) => first !== second) ? 'unknown' : undefined;
}

/** Reads a column row by row. A date counts from the first row; a time of day counts from midnight. */
export class Clock {
  /** When the first row was, in ms since 1970. Null without a date or a time zone. */
  startUtcMs: number | null = null;
  /** There are dates, but nothing says in which time zone. */
  zoneless = false;
  private readonly mapping: Mapping;
  private readonly daysByDate = new Map<string, number | null>();
  private readonly offsetsByMinute = new Map<number, number[]>();
  private origin: { wholeS: number; fractionS: number } | null = null;
  private lastWholeS = NaN;

  constructor(mapping: Mapping) {
    this.mapping = mapping;
  }

  /** Null if the text is no time. */
  read(text: string): number | null {
    const match = CLOCK.exec(text);
    if (!match) return null;
    const [, date, hours, minutes, seconds, fraction = '0', half, zone] = match;
    // After a date, two parts are hours and minutes. Alone they are minutes and seconds, as a spreadsheet shows them.
    const [h, m, s] = (hours ? [hours, minutes, seconds] : date ? [minutes, seconds, 0] : [0, minutes, seconds]).map(
      Number,
    );
    const clockS = 3600 * (half ? (h % 12) + (/p/i.test(half) ? 12 : 0) : h) + 60 * m + s;
    if (!date) return Number(`${this.unwrapped(clockS, hours ? DAY_S : 3600)}.${fraction}`);

    const days = this.daysOf(date);
    if (days === null) return null;
    const wholeS = (this.lastWholeS = this.toUtcS(days * DAY_S + clockS, zone ?? this.mapping.timeZone, text));
    const fractionS = Number(`0.${fraction}`);
    if (!this.origin) {
      this.origin = { wholeS, fractionS };
      if (!this.zoneless) this.startUtcMs = 1000 * (wholeS + fractionS);
    }
    return Math.round(1e9 * (wholeS - this.origin.wholeS + fractionS - this.origin.fractionS)) / 1e9;
  }

  /** Carries on past midnight, or past the hour. */
  private unwrapped(clockS: number, periodS: number): number {
    const turns = Math.max(0, Math.round((this.lastWholeS - clockS) / periodS) || 0);
    return (this.lastWholeS = clockS + turns * periodS);
  }

  private daysOf(date: string): number | null {
    if (this.daysByDate.size > 1000) this.daysByDate.clear();
    if (!this.daysByDate.has(date)) this.daysByDate.set(date, daysSince1970(date, this.mapping.dateOrder));
    return this.daysByDate.get(date) ?? null;
  }

  private toUtcS(localS: number, zone: string | undefined, text: string): number {
    if (!zone) this.zoneless = true;
    if (!zone || /^(Z|UTC|GMT)$/i.test(zone)) return localS;
    const fixed = UTC_OFFSET.exec(zone);
    if (fixed) return localS - Number(`${fixed[1]}1`) * (3600 * Number(fixed[2]) + 60 * Number(fixed[3] ?? 0));

    const minute = Math.floor(localS / 60);
    const offsetsS = this.offsetsByMinute.get(minute) ?? possibleOffsetsS(60 * minute, zone);
    this.offsetsByMinute.set(minute, offsetsS);
    if (offsetsS.length === 0) {
      throw new InputError(
        `${text} never was in ${zone}: the clocks skipped it. Give the mapping a fixed offset, such as +01:00.`,
      );
    }
    // The hour that comes twice in autumn: take the reading that follows on from the last row.
    const [early, late = early] = offsetsS.map((offsetS) => localS - offsetS);
    return Math.abs(late - this.lastWholeS) < Math.abs(early - this.lastWholeS) ? late : early;
  }
}

function daysSince1970(date: string, order: Mapping['dateOrder']): number | null {
  const numbers = (date.match(/\d+/g) ?? []).map(Number);
  const named = MONTHS.findIndex((month) => date.toLowerCase().includes(month)) + 1;
  const yearFirst = /^\d{4}/.test(date);
  const [first, second, third] = numbers;
  if (numbers.length !== (named ? 2 : 3)) return null;
  let [year, month, day] = order === 'month-first' ? [third, first, second] : [third, second, first];
  if (named) [year, month, day] = yearFirst ? [first, named, second] : [second, named, first];
  else if (yearFirst) [year, month, day] = numbers;
  const midnight = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return midnight.getUTCMonth() === month - 1 ? midnight.getTime() / 1000 / DAY_S : null;
}

/** The offsets from UTC at which a zone's clocks showed this time: none in spring's gap, two in autumn's overlap. */
function possibleOffsetsS(localS: number, timeZone: string): number[] {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const offsetAtS = (utcS: number): number => {
    const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(1000 * utcS)) ?? [];
    return Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes));
  };
  const nearby = new Set([offsetAtS(localS - DAY_S), offsetAtS(localS + DAY_S)]);
  return [...nearby].filter((offsetS) => offsetAtS(localS - offsetS) === offsetS);
}
