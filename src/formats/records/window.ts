/** A stretch of the file in memory. Past `end` it is safe to read, and holds nothing of use. */
export interface Window {
  readonly bytes: Buffer;
  readonly view: DataView;
  /** The place in the file of its first byte. */
  start: number;
  end: number;
  /** Whether the file stops at `end`. */
  last: boolean;
}

/** Stays in the processor's cache between framing and transposing, yet gives slow topics a run of rows. */
const STEP_BYTES = 1 << 20;
const SLACK_BYTES = 1 << 10;

export function createWindow(size: number): Window {
  const buffer = new ArrayBuffer(size + SLACK_BYTES);
  return { bytes: Buffer.from(buffer), view: new DataView(buffer), start: 0, end: 0, last: false };
}

/**
 * Slides a window over a stream. `scan` takes the records that begin before `stop`, each with `lookaheadBytes` in
 * view, and returns where the next begins. So no record is ever split, and the stream's own chunks do not matter.
 */
export async function scanStream(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  lookaheadBytes: number,
  scan: (window: Window, stop: number) => number,
): Promise<void> {
  const size = STEP_BYTES + lookaheadBytes;
  const window = createWindow(size);
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length;) {
      const piece = chunk.subarray(taken, taken + size - window.end);
      window.bytes.set(piece, window.end);
      window.end += piece.length;
      taken += piece.length;
      if (window.end < size) break;
      const next = scan(window, STEP_BYTES);
      window.bytes.copyWithin(0, next, size);
      window.start += next;
      window.end -= next;
    }
  }
  window.bytes.fill(0, window.end);
  window.last = true;
  scan(window, window.end);
}
