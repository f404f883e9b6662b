import { MappingNeeded, type Mapping, type MappingPreview } from './mapping.ts';
import { quoted } from './table/problems.ts';
import type { Table } from './table/table.ts';

export const PREVIEW_ROWS = 8;
const PREVIEW_CHARACTERS = 60;

/** Something that only the user can settle, and the likeliest answer. */
export interface Doubt {
  /** A sentence or two. */
  readonly reason: string;
  readonly answer: Partial<Mapping>;
}

/** `guess` fills the dialog; `doubt.answer` is all that a mapping file needs to hold. */
export function askForMapping(
  table: Table,
  doubt: Doubt,
  guess: Mapping,
  roles: MappingPreview['roles'] = 'all',
): MappingNeeded {
  const { reason, answer } = doubt;
  return new MappingNeeded(
    `${reason} Settle it with --mapping FILE, where the file holds, say, ${JSON.stringify(answer)}`,
    {
      fileName: table.file.name,
      columns: table.columns.map(({ name }) => name),
      rows: table.dataRows
        .slice(0, PREVIEW_ROWS)
        .map(({ cells }) => table.columns.map((_, i) => (cells[i] ?? '').slice(0, PREVIEW_CHARACTERS))),
      guess,
      reason,
      roles,
    },
  );
}

export function doubtAboutDecimals({ ambiguous }: Table): Doubt | null {
  if (!ambiguous) return null;
  return {
    reason: `Line ${ambiguous.line}: the comma in ${quoted(ambiguous.text)} may be a decimal mark or may set off thousands.`,
    answer: { decimalMark: ',' },
  };
}
