import { ByteWriter, STORAGE_BYTES, utf8, type Storage } from './byte-writer.ts';

/** How a format character stores its value: a number times a factor, or text of a fixed size. */
type Cell = { readonly storage: Storage; readonly factor: number } | { readonly textBytes: number };

const cell = (storage: Storage, factor = 1): Cell => ({ storage, factor });

const CELLS: Readonly<Record<string, Cell>> = {
  b: cell('i8'),
  B: cell('u8'),
  M: cell('u8'),
  h: cell('i16'),
  H: cell('u16'),
  i: cell('i32'),
  I: cell('u32'),
  q: cell('i64'),
  Q: cell('u64'),
  f: cell('f32'),
  d: cell('f64'),
  c: cell('i16', 100),
  C: cell('u16', 100),
  e: cell('i32', 100),
  E: cell('u32', 100),
  L: cell('i32', 1e7),
  n: { textBytes: 4 },
  N: { textBytes: 16 },
  Z: { textBytes: 64 },
};

const UNITS = {
  '-': '',
  '#': 'instance',
  '%': '%',
  s: 's',
  d: 'deg',
  h: 'degheading',
  D: 'deglatitude',
  U: 'deglongitude',
  E: 'rad/s',
  G: 'Gauss',
  m: 'm',
  n: 'm/s',
  o: 'm/s/s',
  O: 'degC',
  P: 'Pa',
  S: 'satellites',
  v: 'V',
  A: 'A',
  z: 'Hz',
};
const MULTIPLIERS = { '-': 0, '?': 1, '0': 1, B: 1e-2, C: 1e-3, F: 1e-6, G: 1e-7 };
const FMT_TYPE = 128;
/** The two bytes that open every row, as one little-endian number. */
const ROW_MARK = 0x95a3;

export interface DataflashMessage {
  readonly name: string;
  /** A character a column, as `QBff`. */
  readonly format: string;
  /** Separated by commas. */
  readonly columns: string;
  /** A character a column. The unit `#` marks the instance. */
  readonly units?: string;
  readonly multipliers?: string;
}

/** Writes one row, with values as a reader shows them: degrees, not hundredths. Those left out at the end are zero. */
export type DataflashRowWriter = (values: ArrayLike<number | string>) => void;

/** Writes ArduPilot's binary DataFlash format. */
export class DataflashWriter {
  readonly out = new ByteWriter();
  private readonly writeFormat = this.rowWriter(FMT_TYPE, 'BBnNZ');
  private readonly writeUnits: DataflashRowWriter;
  private nextType = 32;

  constructor() {
    this.writeFormat([FMT_TYPE, rowBytes('BBnNZ'), 'FMT', 'BBnNZ', 'Type,Length,Name,Format,Columns']);
    const writeUnit = this.define({ name: 'UNIT', format: 'QbZ', columns: 'TimeUS,Id,Label' });
    const writeMultiplier = this.define({ name: 'MULT', format: 'Qbd', columns: 'TimeUS,Id,Mult' });
    this.writeUnits = this.define({ name: 'FMTU', format: 'QBNN', columns: 'TimeUS,FmtType,UnitIds,MultIds' });
    for (const [id, label] of Object.entries(UNITS)) writeUnit([0, id.charCodeAt(0), label]);
    for (const [id, factor] of Object.entries(MULTIPLIERS)) writeMultiplier([0, id.charCodeAt(0), factor]);
  }

  define({ name, format, columns, units, multipliers = '' }: DataflashMessage): DataflashRowWriter {
    if (this.nextType === FMT_TYPE) this.nextType++;
    const type = this.nextType++;
    this.writeFormat([type, rowBytes(format), name, format, columns]);
    if (units) this.writeUnits([0, type, units, multipliers]);
    return this.rowWriter(type, format);
  }

  private rowWriter(type: number, format: string): DataflashRowWriter {
    const cells = cellsOf(format);
    const { out } = this;
    return (values) => {
      out.number('u16', ROW_MARK);
      out.number('u8', type);
      for (let i = 0; i < cells.length; i++) {
        const cell = cells[i];
        if ('textBytes' in cell) out.bytes(utf8(String(values[i] ?? '')), cell.textBytes);
        else out.number(cell.storage, i < values.length ? Number(values[i]) * cell.factor : 0);
      }
    };
  }
}

function cellsOf(format: string): Cell[] {
  return [...format].map((character) => {
    if (!(character in CELLS)) throw new Error(`The format character ${character} cannot be written.`);
    return CELLS[character];
  });
}

function rowBytes(format: string): number {
  return cellsOf(format).reduce(
    (sum, cell) => sum + ('textBytes' in cell ? cell.textBytes : STORAGE_BYTES[cell.storage]),
    3,
  );
}
