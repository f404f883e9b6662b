/** How a number is stored: always little-endian. */
export type Storage = 'i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32' | 'i64' | 'u64' | 'f32' | 'f64';

export const STORAGE_BYTES: Readonly<Record<Storage, number>> = {
  i8: 1,
  u8: 1,
  i16: 2,
  u16: 2,
  i32: 4,
  u32: 4,
  i64: 8,
  u64: 8,
  f32: 4,
  f64: 8,
};

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Bytes that grow as they are written, until they are taken. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1 << 16);
  private view = new DataView(this.buffer.buffer);

  /** Integers are rounded, and wrap where they do not fit. */
  number(storage: Storage, value: number): void {
    this.makeRoom(8);
    const { view, length: at } = this;
    switch (storage) {
      case 'f32':
        view.setFloat32(at, value, true);
        this.length += 4;
        return;
      case 'f64':
        view.setFloat64(at, value, true);
        this.length += 8;
        return;
      case 'i64':
      case 'u64':
        view.setUint32(at, Math.round(value), true);
        view.setUint32(at + 4, Math.floor(Math.round(value) / 2 ** 32), true);
        this.length += 8;
        return;
      default:
        // The low bytes come first, so what does not belong to a narrow integer is written over next.
        view.setUint32(at, Math.round(value), true);
        this.length += storage === 'i32' || storage === 'u32' ? 4 : storage === 'i16' || storage === 'u16' ? 2 : 1;
    }
  }

  /** Cut to `size`, or filled up to it with zeros. */
  bytes(bytes: ArrayLike<number>, size = bytes.length): void {
    this.makeRoom(size);
    this.buffer.fill(0, this.length, this.length + size);
    this.buffer.set(size < bytes.length ? Uint8Array.from(bytes).subarray(0, size) : bytes, this.length);
    this.length += size;
  }

  /** All that was written since the last time. The caller may keep it. */
  take(): Uint8Array {
    const written = this.buffer.slice(0, this.length);
    this.length = 0;
    return written;
  }

  private makeRoom(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const grown = new Uint8Array(2 * (this.length + size));
    grown.set(this.buffer);
    this.buffer = grown;
    this.view = new DataView(grown.buffer);
  }
}
