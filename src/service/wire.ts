/** Frames of JSON whose float arrays travel as bytes: two lengths, the JSON, then the arrays. */

const ARRAYS = { Float32Array, Float64Array } as const;
const HEADER_BYTES = 8;

interface ArrayMark {
  readonly $array: keyof typeof ARRAYS;
  readonly at: number;
  readonly bytes: number;
}

export function encodeFrame(value: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const json = JSON.stringify(value, (_, item: unknown): unknown => {
    if (!(item instanceof Float32Array || item instanceof Float64Array)) return item;
    const $array = item instanceof Float32Array ? 'Float32Array' : 'Float64Array';
    const mark: ArrayMark = { $array, at: arrayBytes, bytes: item.byteLength };
    arrays.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    arrayBytes += item.byteLength;
    return mark;
  });
  const text = new TextEncoder().encode(json);
  const frame = new Uint8Array(HEADER_BYTES + text.length + arrayBytes);
  const header = new DataView(frame.buffer);
  header.setUint32(0, text.length, true);
  header.setUint32(4, arrayBytes, true);
  let at = HEADER_BYTES;
  for (const piece of [text, ...arrays]) {
    frame.set(piece, at);
    at += piece.length;
  }
  return frame;
}

export async function* decodeFrames(body: ReadableStream<Uint8Array>): AsyncGenerator<unknown> {
  const reader = body.getReader();
  let pending = new Uint8Array(0);
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const joined = new Uint8Array(pending.length + read.value.length);
    joined.set(pending);
    joined.set(read.value, pending.length);
    pending = joined;
    while (pending.length >= HEADER_BYTES) {
      const header = new DataView(pending.buffer, pending.byteOffset);
      const textEnd = HEADER_BYTES + header.getUint32(0, true);
      const end = textEnd + header.getUint32(4, true);
      if (pending.length < end) break;
      yield decode(pending.subarray(HEADER_BYTES, textEnd), pending.subarray(textEnd, end));
      pending = pending.subarray(end);
    }
  }
}

function decode(text: Uint8Array, arrays: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(text), (_, item: unknown): unknown =>
    isMark(item) ? new ARRAYS[item.$array](arrays.slice(item.at, item.at + item.bytes).buffer) : item,
  );
}

function isMark(item: unknown): item is ArrayMark {
  if (typeof item !== 'object' || item === null || !('$array' in item)) return false;
  return Object.hasOwn(ARRAYS, String(item.$array));
}
