/** Joins what the header says with what the user's mapping says. */
import { listOf } from '../../../base/words.ts';
import { doubtAboutDecimals, type Doubt } from '../ask.ts';
import { columnsOf, mergeMappings, type Mapping } from '../mapping.ts';
import { keyOf, QUANTITIES, QUANTITY_NAMES, ROLES, unitsOf, type Quantity, type Role } from '../roles.ts';
import { dateOrderOf, isClockTime } from '../table/dates.ts';
import { quoted } from '../table/problems.ts';
import { sampleOf, type Table } from '../table/table.ts';
import { findUnit } from '../units.ts';
import { plainColumns, unitInName, type Columns } from './names.ts';

/** A mapping as it takes shape, and what about it the user has to confirm. */
export class Draft {
  readonly table: Table;
  /** The user's own, which is never asked about. */
  readonly stated: Mapping;
  readonly doubts: Doubt[] = [];
  readonly warnings: string[] = [];
  mapping: Mapping;
  hasGuessedReference = false;

  constructor(table: Table, stated: Mapping = { version: 1 }) {
    this.table = table;
    this.stated = stated;
    this.mapping = { ...stated, columns: this.namedColumns() };
    this.doubt(doubtAboutDecimals(table));
  }

  doubt(doubt: Doubt | null): void {
    if (!doubt) return;
    this.doubts.push(doubt);
    this.assume(doubt.answer);
  }

  assume(changes: Partial<Mapping>): void {
    this.mapping = mergeMappings(this.mapping, changes);
  }

  /** All the doubts as one. */
  question(): Doubt {
    const merged = this.doubts.reduce<Mapping>((all, { answer }) => mergeMappings(all, answer), { version: 1 });
    const answer = Object.fromEntries(
      Object.entries(merged).filter(([key, value]) => key !== 'version' && JSON.stringify(value) !== '{}'),
    );
    return { reason: this.doubts.map(({ reason }) => reason).join(' '), answer };
  }

  indexOf(name: string | null | undefined): number {
    return this.table.columns.findIndex((column) => column.name === name);
  }

  hasClockTimes(): boolean {
    const cells = sampleOf(this.table, this.indexOf(this.mapping.columns?.time));
    return cells.filter(isClockTime).length > cells.length / 2;
  }

  /** Once the columns are chosen: takes their units, and the order of their dates, from the file. */
  readHeadings(): void {
    if (this.hasClockTimes()) this.readDates();
    for (const quantity of QUANTITY_NAMES) if (QUANTITIES[quantity].units) this.readUnit(quantity);
  }

  private namedColumns(): Columns {
    const names = this.table.columns.map(({ name }) => name);
    const columns: Partial<Record<Role, string | null>> = {};
    const missing: string[] = [];
    for (const role of ROLES) {
      const wanted = this.stated.columns?.[role];
      if (wanted === undefined) continue;
      const name = wanted && (names.includes(wanted) ? wanted : names.find((each) => sameName(each, wanted)));
      if (name === undefined) missing.push(quoted(wanted ?? ''));
      else columns[role] = name;
    }
    if (missing.length > 0) {
      this.doubts.push({
        reason: `The mapping names ${listOf(missing.slice(0, 4))}, which the file does not have.`,
        answer: {},
      });
    }
    // A date without a time of day, beside a column that has one, is not the time.
    const free = names.filter((name, i) => !Object.values(columns).includes(name) && !this.isBareDate(i));
    return { ...plainColumns(free), ...columns };
  }

  private isBareDate(column: number): boolean {
    const { name, type } = this.table.columns[column];
    return keyOf(name) === 'date' && type === 'text' && !sampleOf(this.table, column).some(isClockTime);
  }

  private readDates(): void {
    const column = this.indexOf(this.mapping.columns?.time);
    const order = this.stated.dateOrder ?? dateOrderOf(sampleOf(this.table, column));
    this.assume({ units: { time: 's' } });
    if (order !== 'unknown') return this.assume(order ? { dateOrder: order } : {});
    const { line, cells } =
      this.table.dataRows.find((row) => isClockTime(row.cells[column] ?? '')) ?? this.table.dataRows[0];
    this.doubt({
      reason: `Line ${line}: the date in ${quoted(cells[column])} may have the day or the month first.`,
      answer: { dateOrder: 'day-first' },
    });
  }

  private readUnit(quantity: Quantity): void {
    if (this.mapping.units?.[quantity] !== undefined) return;
    const known = unitsOf(quantity);
    const given = columnsOf(this.mapping, quantity).flatMap((name) => {
      const text = name && (this.table.columns[this.indexOf(name)].unit || unitInName(name, quantity));
      return text ? [{ name, text, unit: Object.hasOwn(known, text) ? text : findUnit(known, text) }] : [];
    });
    const odd = given.find(({ unit }) => !unit || unit !== given[0].unit);
    if (odd) {
      const fault = odd.unit
        ? `but ${given[0].name} is in ${given[0].unit}`
        : `which is none of ${listOf(Object.keys(known))}`;
      this.doubt({
        reason: `${odd.name} is in ${quoted(odd.text)}, ${fault}.`,
        answer: { units: { [quantity]: Object.keys(known)[0] } },
      });
    } else if (given.length > 0) this.assume({ units: { [quantity]: given[0].unit } });
  }
}

/** Also where the mapping spells out the unit that the header has after the name. */
function sameName(name: string, wanted: string): boolean {
  return [wanted, wanted.replace(/[([][^([]*[)\]]$/, '')].some((each) => keyOf(each) === keyOf(name));
}
