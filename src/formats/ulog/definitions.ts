import { checkColumnCount, checkTopicCount, checkTypeNesting } from '../limits.ts';
import type { NumberType } from '../log.ts';
import { type Cell, type Layout, widthOf } from '../records/layout.ts';

const BASIC_TYPES = new Map<string, NumberType | 'text'>([
  ['int8_t', 'int8'],
  ['uint8_t', 'uint8'],
  ['int16_t', 'int16'],
  ['uint16_t', 'uint16'],
  ['int32_t', 'int32'],
  ['uint32_t', 'uint32'],
  ['int64_t', 'int64'],
  ['uint64_t', 'uint64'],
  ['float', 'float32'],
  ['double', 'float64'],
  ['bool', 'int8'],
  ['char', 'text'],
]);
const DECLARATION = /^([\w./-]+)(?:\[(\d+)\])? ([^\0]+)$/;
const LONGEST_FIELD_NAME = 255;
const LARGEST_RECORD_BYTES = 65_533;

/** Such as `float[3] gyro_rad`. */
export interface Declaration {
  readonly type: string;
  /** Undefined for a nested type. */
  readonly encoding: NumberType | 'text' | undefined;
  /** Null if it is no array. */
  readonly length: number | null;
  readonly name: string;
}

interface Struct {
  readonly cells: readonly Cell[];
  /** With all its padding. */
  readonly bytes: number;
  readonly depth: number;
  readonly longestName: number;
}

export interface SizedLayout extends Layout {
  /** The logger may leave out the padding at the end. */
  readonly leastBytes: number;
  readonly mostBytes: number;
}

export function encodingOf(type: string): Declaration['encoding'] {
  return BASIC_TYPES.get(type);
}

export function parseDeclaration(text: string): Declaration | null {
  const match = DECLARATION.exec(text.trim());
  if (!match) return null;
  const [, type, length, name] = match;
  return { type, encoding: encodingOf(type), length: length === undefined ? null : Number(length), name: name.trim() };
}

/** The log's formats. They are resolved only when used, since one may name another that comes later. */
export class Definitions {
  private readonly texts = new Map<string, string>();
  private readonly structs = new Map<string, Struct | null>();
  private readonly layouts = new WeakMap<Struct, SizedLayout>();
  /** Bounds the work that a few bytes of formats can ask for. */
  private resolvedCells = 0;

  /** Takes `name:type field;type field;`. */
  add(format: string): void {
    const colon = format.indexOf(':');
    const [name, text] = [format.slice(0, colon), format.slice(colon + 1)];
    if (this.texts.get(name) === text) return;
    if (this.structs.has(name)) this.structs.clear();
    this.texts.set(name, text);
    checkTopicCount(this.texts.size, 0);
  }

  has(name: string): boolean {
    return this.texts.has(name);
  }

  /** Null if the format, or one within it, is missing or garbled. */
  layoutOf(name: string): SizedLayout | null {
    const struct = this.resolve(name, name, 0);
    if (!struct?.cells.length) return null;
    const layout = this.layouts.get(struct) ?? layOut(name, struct);
    this.layouts.set(struct, layout);
    return layout;
  }

  private resolve(name: string, topic: string, level: number): Struct | null {
    let struct = this.structs.get(name);
    checkTypeNesting(level + (struct?.depth ?? 0), topic);
    if (struct === undefined) {
      struct = this.flatten(name, topic, level);
      this.structs.set(name, struct);
      checkTopicCount(0, this.resolvedCells);
    }
    return struct;
  }

  private flatten(name: string, topic: string, level: number): Struct | null {
    const text = this.texts.get(name);
    if (text === undefined) return null;
    const cells: Cell[] = [];
    let [bytes, depth, longestName] = [0, 0, 0];
    const members = text.split(';').filter((part) => part.trim());
    this.resolvedCells += members.length;
    for (const member of members.map(parseDeclaration)) {
      if (!member) return null;
      const element = member.encoding
        ? basicStruct(member.encoding, member.length)
        : this.resolve(member.type, topic, level + 1);
      if (!element) return null;
      // The characters of a text are one element.
      const length = member.encoding === 'text' ? null : member.length;
      const end = bytes + element.bytes * (length ?? 1);
      const nameLength = member.name.length + element.longestName;
      if (!(end <= LARGEST_RECORD_BYTES) || nameLength > LONGEST_FIELD_NAME) return null;
      if (element.cells.length > 0 && !member.name.startsWith('_padding')) {
        checkColumnCount(cells.length + element.cells.length * (length ?? 1), topic);
        this.resolvedCells += element.cells.length * (length ?? 1);
        placeElements(cells, element, member.name, length, bytes);
      }
      bytes = end;
      longestName = Math.max(longestName, nameLength);
      if (!member.encoding) depth = Math.max(depth, element.depth + 1);
    }
    return { cells, bytes, depth, longestName };
  }
}

function layOut(name: string, { cells, bytes }: Struct): SizedLayout {
  const stamp = cells.find((cell) => cell.field.name === 'timestamp' && cell.encoding !== 'text');
  // The specification counts a one-byte timestamp in milliseconds.
  const time = stamp ? { cell: stamp, ticksPerSecond: stamp.bytes === 1 ? 1e3 : 1e6 } : null;
  const last = cells[cells.length - 1];
  return { name, cells, time, leastBytes: last.offset + last.bytes, mostBytes: bytes };
}

function basicStruct(encoding: NumberType | 'text', length: number | null): Struct {
  const bytes = encoding === 'text' ? (length ?? 1) : widthOf(encoding);
  return {
    cells: bytes ? [{ field: { name: '', type: encoding }, encoding, offset: 0, bytes }] : [],
    bytes,
    depth: 0,
    longestName: 0,
  };
}

/** Names cells as pyulog does: `q[0]`, `current.lat`, `esc[2].esc_rpm`. */
function placeElements(cells: Cell[], element: Struct, name: string, length: number | null, offset: number): void {
  for (let i = 0; i < (length ?? 1); i++) {
    const prefix = length === null ? name : `${name}[${i}]`;
    for (const { field, encoding, offset: within, bytes } of element.cells) {
      cells.push({
        field: { name: field.name ? `${prefix}.${field.name}` : prefix, type: field.type },
        encoding,
        offset: offset + i * element.bytes + within,
        bytes,
      });
    }
  }
}
