import type { Cell } from '../records/layout.ts';
import type { Window } from '../records/window.ts';
import { BINARY_STORAGE, type Storage } from '../dataflash/format.ts';

/** Twice the longest text of a record, which an exporter may have escaped. */
const TEXT: Storage = { encoding: 'text', count: 128 };
const NOT_A_NUMBER = /^[+-]?(q?nan|1\.#(qnan|ind))/i;
const INFINITE = /^([+-]?)(inf|1\.#inf|\xe2\x88\x9e)/i;

/** Values in text are scaled already, and a mode is given by its name. */
export function textStorageOf(letter: string): Storage | undefined {
  const stored = BINARY_STORAGE[letter];
  if (!stored) return undefined;
  if (stored.encoding === 'text' || letter === 'M') return TEXT;
  return { encoding: stored.count || letter === 'f' || letter === 'g' ? 'float32' : 'float64', count: stored.count };
}

/**
 * Writes the values of a line, which follow its name, as a record at `at`. Returns how many were no numbers, or null
 * if the line does not fit the cells. It holds a character a byte, so texts keep their encoding.
 */
export function encodeLine(values: string, cells: readonly Cell[], { bytes, view }: Window, at: number): number | null {
  const separator = values.startsWith(' ') ? ', ' : ',';
  const texts = splitValues(values, separator, cells);
  const last = cells.length - 1;
  // A text at the end may hold commas, or be lost altogether.
  if (cells[last]?.encoding === 'text' && texts.length >= last) texts.push(texts.splice(last).join(separator));
  if (texts.length < cells.length) return null;
  let unreadable = 0;
  for (let i = 0; i < cells.length; i++) {
    const { encoding, offset, bytes: width } = cells[i];
    if (encoding === 'text') {
      bytes.fill(0, at + offset, at + offset + width).write(texts[i].trim(), at + offset, width, 'latin1');
      continue;
    }
    const parsed = parseValue(texts[i]);
    if (parsed === null) unreadable++;
    const value = parsed ?? NaN;
    if (encoding === 'float32') view.setFloat32(at + offset, value, true);
    else if (encoding === 'float64') view.setFloat64(at + offset, value, true);
    else view.setUint8(at + offset, value);
  }
  // Two lines that have run together.
  return unreadable > 0 && texts.length > cells.length ? null : unreadable;
}

/** An array comes in brackets, with spaces or commas between its elements. */
function splitValues(values: string, separator: string, cells: readonly Cell[]): string[] {
  const hasArray = values.includes('[') && cells.some(({ field }) => field.name.endsWith('[0]'));
  return hasArray ? values.split(/[\s,[\]]+/).filter(Boolean) : values.split(separator);
}

function parseValue(text: string): number | null {
  const value = Number(text);
  if (value) return value;
  const word = text.trim();
  if (value === 0) return word ? value : NaN;
  if (NOT_A_NUMBER.test(word)) return NaN;
  const infinite = INFINITE.exec(word);
  if (infinite) return infinite[1] === '-' ? -Infinity : Infinity;
  return /^-?\d+,\d+(e[+-]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : null;
}
