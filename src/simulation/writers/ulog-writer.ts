import { ByteWriter, STORAGE_BYTES, utf8, type Storage } from './byte-writer.ts';

const STORAGES: Readonly<Record<string, Storage>> = {
  bool: 'u8',
  char: 'u8',
  int8_t: 'i8',
  uint8_t: 'u8',
  int16_t: 'i16',
  uint16_t: 'u16',
  int32_t: 'i32',
  uint32_t: 'u32',
  int64_t: 'i64',
  uint64_t: 'u64',
  float: 'f32',
  double: 'f64',
};
const MAGIC = [...utf8('ULog'), 0x01, 0x12, 0x35];
const SYNC_MAGIC = [0x2f, 0x73, 0x13, 0x20, 0x25, 0x0c, 0xbb, 0x12];
const LEVELS = { error: '3', warning: '4', info: '6', debug: '7' } as const;
const DATA_RECORD = 'D'.charCodeAt(0);

/** Writes one row: a number for each element of each field, in order. Those left out at the end are zero. */
export type UlogRowWriter = (values: ArrayLike<number>) => void;

/** Writes PX4's ULog format. Formats, information and first parameters must come before the first subscription. */
export class UlogWriter {
  readonly out = new ByteWriter();
  private readonly formats = new Map<string, readonly string[]>();
  private subscriptions = 0;

  constructor(startUs = 0) {
    this.out.bytes([...MAGIC, 1]);
    this.out.number('u64', startUs);
    this.record('B', new Uint8Array(40));
  }

  /** `fields` as in the file: `uint64_t timestamp;float[3] gyro_rad;`. A type may be another format. */
  format(name: string, fields: string): void {
    this.formats.set(name, fields.split(';').filter(Boolean));
    this.record('F', utf8(`${name}:${fields}`));
  }

  /** A number is stored as `uint32_t`. */
  info(name: string, value: string | number): void {
    if (typeof value === 'number') this.keyed('I', `uint32_t ${name}`, encoded('u32', value));
    else this.keyed('I', `char[${utf8(value).length}] ${name}`, utf8(value));
  }

  parameter(name: string, type: 'int32_t' | 'float', value: number): void {
    this.keyed('P', `${type} ${name}`, encoded(STORAGES[type], value));
  }

  subscribe(name: string, instance = 0): UlogRowWriter {
    const id = this.subscriptions++;
    this.record('A', [instance], encoded('u16', id), utf8(name));
    const fields = this.fieldsOf(name);
    const storages = this.storagesOf(fields.at(-1)?.includes(' _padding') ? fields.slice(0, -1) : fields);
    const size = storages.reduce((sum, storage) => sum + STORAGE_BYTES[storage], 2);
    const { out } = this;
    return (values) => {
      out.number('u16', size);
      out.number('u8', DATA_RECORD);
      out.number('u16', id);
      for (let i = 0; i < storages.length; i++) out.number(storages[i], i < values.length ? values[i] : 0);
    };
  }

  message(timeUs: number, level: keyof typeof LEVELS, text: string): void {
    this.record('L', utf8(LEVELS[level]), encoded('u64', timeUs), utf8(text));
  }

  /** A marker at which a reader can pick up after damage. */
  sync(): void {
    this.record('S', SYNC_MAGIC);
  }

  private fieldsOf(name: string): readonly string[] {
    const fields = this.formats.get(name);
    if (!fields) throw new Error(`No format was written for ${name}.`);
    return fields;
  }

  private storagesOf(fields: readonly string[]): Storage[] {
    return fields.flatMap((field) => {
      const [type, count = '1'] = field.split(' ')[0].split(/[[\]]/);
      const element = type in STORAGES ? [STORAGES[type]] : this.storagesOf(this.fieldsOf(type));
      return Array.from({ length: Number(count) }, () => element).flat();
    });
  }

  private keyed(type: string, key: string, value: Uint8Array): void {
    this.record(type, [utf8(key).length], utf8(key), value);
  }

  private record(type: string, ...parts: ArrayLike<number>[]): void {
    const size = parts.reduce((sum, part) => sum + part.length, 0);
    this.out.number('u16', size);
    for (const part of [utf8(type), ...parts]) this.out.bytes(part);
  }
}

const scratch = new ByteWriter();

function encoded(storage: Storage, value: number): Uint8Array {
  scratch.number(storage, value);
  return scratch.take();
}
