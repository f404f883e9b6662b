/** A slow sensor among a table's fast rows is read from its filled cells alone, where the Log can give those. */
import { findField } from '../formats/columns.ts';
import type { Log, Topic } from '../formats/log.ts';

/**
 * The rows that the fields fill, and their values there. A row that fails a test is NaN, as is a field that the topic
 * lacks. Null where the fields have to be read whole.
 */
export function readSparse(
  log: Log,
  topic: Topic,
  names: readonly string[],
  valid: Readonly<Record<string, (value: number) => boolean>>,
): { rows: Uint32Array; columns: Float64Array[] } | null {
  if (Object.keys(valid).some((name) => !names.includes(name) || !findField(topic, name))) return null;
  let rows: Uint32Array | undefined;
  const found = new Map<string, Float64Array>();
  for (const field of names.flatMap((name) => findField(topic, name) ?? [])) {
    const sparse = field.divisor ? null : log.sparse?.(topic, field);
    if (!sparse || (rows && !areEqual(rows, sparse.rows))) return null;
    rows = sparse.rows;
    found.set(field.name, sparse.values);
  }
  if (!rows) return null;
  const { length } = rows;
  const columns = names.map((name) => found.get(name)?.slice() ?? new Float64Array(length).fill(NaN));
  for (const [name, passes] of Object.entries(valid)) {
    found.get(name)?.forEach((value, row) => passes(value) || columns.forEach((column) => (column[row] = NaN)));
  }
  return { rows, columns };
}

function areEqual(one: Uint32Array, other: Uint32Array): boolean {
  for (let i = 0; i < one.length; i++) if (one[i] !== other[i]) return false;
  return one.length === other.length;
}
