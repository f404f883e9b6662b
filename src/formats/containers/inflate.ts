import { createGunzip, createInflateRaw } from 'node:zlib';
import { codeOf, InputError, messageOf } from '../../base/errors.ts';
import { bytesText } from '../../base/words.ts';
import { checkUnpackedSize } from '../limits.ts';

/** Deflate expands a thousandfold at most, so this bounds what one step can put in memory. */
const FEED_BYTES = 1 << 15;
const OUTPUT_BYTES = 1 << 18;
const GZIP_TRAILER_BYTES = 8;

/** Unpacks a stream as far as it can be unpacked, and tells `warn` if that is not to its end. */
export async function* inflate(
  packed: AsyncIterable<Uint8Array>,
  wrapping: 'gzip' | 'raw',
  warn: (warning: string) => void,
): AsyncGenerator<Uint8Array> {
  const stream = (wrapping === 'gzip' ? createGunzip : createInflateRaw)({ chunkSize: OUTPUT_BYTES });
  const output: Uint8Array[] = [];
  let failure: unknown;
  let wake = (): void => {};
  // Driven by hand, since a pipeline drops the output that it still holds when it fails.
  stream.on('data', (chunk: Uint8Array) => output.push(chunk));
  stream.on('error', (error) => (failure = error));
  stream.on('close', () => wake());

  let [packedBytes, unpackedBytes] = [0, 0];
  try {
    for await (const piece of piecesThenNull(packed)) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (piece) stream.write(piece, (error) => error || resolve());
        else stream.end();
      });
      packedBytes += piece?.length ?? 0;
      for (const chunk of output.splice(0)) {
        unpackedBytes += chunk.length;
        checkUnpackedSize(unpackedBytes, packedBytes);
        yield chunk;
      }
      if (stream.destroyed || stream.readableEnded) break;
    }
  } finally {
    stream.destroy();
  }
  if (!failure) return;
  if (unpackedBytes === 0) throw new InputError('It is compressed, and too damaged to unpack. Copy it again.');
  warn(describeFailure(failure, unpackedBytes));
}

async function* piecesThenNull(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array | null> {
  for await (const chunk of chunks) {
    // A step that fails gives no output, so what may be the checksum is a step of its own.
    const body = chunk.subarray(0, -GZIP_TRAILER_BYTES);
    for (let at = 0; at < body.length; at += FEED_BYTES) yield body.subarray(at, at + FEED_BYTES);
    yield chunk.subarray(body.length);
  }
  yield null;
}

function describeFailure(failure: unknown, unpackedBytes: number): string {
  if (/incorrect (data|length) check/.test(messageOf(failure))) {
    return 'The compressed file fails its checksum, so some values may be wrong or missing. Copy it again if you can.';
  }
  const state = codeOf(failure) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
  return `The compressed file is ${state}: its first ${bytesText(unpackedBytes)} were unpacked, and the rest is lost.`;
}
