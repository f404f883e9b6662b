import type { Field } from '../log.ts';
import { type Cell, widthOf } from '../records/layout.ts';

/** Ids have 24 bits, but no dialect uses more than 16. */
export const USUAL_IDS = 1 << 16;

/** One kind of MAVLink message. */
export interface Definition {
  readonly id: number;
  readonly name: string;
  /** MAVLink's CRC_EXTRA: a last byte of the checksum, by which both ends agree on the fields. */
  readonly crcExtra: number;
  /** As they are declared, an array's elements one by one. Offsets are into the payload. */
  readonly cells: readonly Cell[];
  /** With all extensions. */
  readonly payloadBytes: number;
}

/** The messages of MAVLink's dialects. Each is parsed when it is first met. */
export class Definitions {
  private readonly lines: ReadonlyMap<number, string>;
  /** By id. It is asked for every packet, and an array is quicker than a map. */
  private readonly parsed = new Array<Definition | undefined>(USUAL_IDS);

  private constructor(lines: readonly string[]) {
    this.lines = new Map(lines.map((line) => [parseInt(line), line]));
  }

  /** `scripts/mavlink-definitions.ts` writes the file: `ID NAME CRC_EXTRA field:type:offset[:count[:unit]]…`. */
  static async load(): Promise<Definitions> {
    return new Definitions((await import('./definitions.json', { with: { type: 'json' } })).default);
  }

  get(id: number): Definition | undefined {
    const known = this.parsed[id];
    const line = known ? undefined : this.lines.get(id);
    if (line === undefined) return known;
    const [, name, crcExtra, ...fields] = line.split(' ');
    const cells = fields.flatMap(parseField);
    const payloadBytes = Math.max(...cells.map(({ offset, bytes }) => offset + bytes));
    const definition = { id, name, crcExtra: Number(crcExtra), cells, payloadBytes };
    return (this.parsed[id] = definition);
  }
}

export function findCell({ cells }: Definition, name: string | undefined): Cell | undefined {
  return cells.find(({ field }) => field.name === name);
}

function parseField(text: string): Cell[] {
  const [name, typeName, offset, count, unit] = text.split(':');
  const type = typeName as Field['type'];
  const cellOf = (cellName: string, index: number, bytes: number): Cell => ({
    field: { name: cellName, type, ...(unit && { unit }) },
    encoding: type,
    offset: Number(offset) + index * bytes,
    bytes,
  });
  if (type === 'text') return [cellOf(name, 0, Number(count || 1))];
  if (!count) return [cellOf(name, 0, widthOf(type))];
  return Array.from({ length: Number(count) }, (_, index) => cellOf(`${name}[${index}]`, index, widthOf(type)));
}
