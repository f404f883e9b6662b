import { countOf } from '../../../base/words.ts';
import type { TableColumn } from './table.ts';

const COLUMNS_NAMED = 3;

interface Tally {
  count: number;
  /** Of the first. */
  readonly line: number;
  readonly text: string;
}

/** What could not be read in a table, and where. */
export class Problems {
  /** By column. */
  readonly cells = new Map<number, Tally>();
  private rows: Tally | null = null;
  private cutLine: number | null = null;

  noteCell(column: number, line: number, text: string): void {
    const tally = this.cells.get(column) ?? { count: 0, line, text: quoted(text) };
    tally.count++;
    this.cells.set(column, tally);
  }

  noteRow(line: number, text: string): void {
    (this.rows ??= { count: 0, line, text: quoted(text) }).count++;
  }

  noteCut(line: number): void {
    this.cutLine = line;
  }

  warnings(columns: readonly TableColumn[]): string[] {
    const warnings = [...this.cells].slice(0, COLUMNS_NAMED).map(([column, { count, line, text }]) => {
      const others = count > 1 ? `, like ${countOf(count - 1, 'more cell')} of that column` : '';
      return `Line ${line}: ${text} in ${columns[column].name} is not a number and was read as empty${others}.`;
    });
    if (this.cells.size > COLUMNS_NAMED) {
      warnings.push(
        `Cells that are not numbers were read as empty in ${countOf(this.cells.size - COLUMNS_NAMED, 'more column')}.`,
      );
    }
    if (this.rows) {
      const { count, line, text } = this.rows;
      const others = count > 1 ? `, like ${countOf(count - 1, 'more line')}` : '';
      warnings.push(
        `Line ${line} (${text}) does not fit the table’s ${countOf(columns.length, 'column')} and was left out${others}.`,
      );
    }
    if (this.cutLine) warnings.push(`The file is cut off inside line ${this.cutLine}, which was left out.`);
    return warnings;
  }
}

/** Short and on one line, for a message. */
export function quoted(text: string): string {
  const shown = text.replace(/\p{Cc}+/gu, ' ').trim();
  return `"${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}"`;
}
