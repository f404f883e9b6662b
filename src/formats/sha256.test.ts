import { createHash, randomFillSync } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { ThreadedSha256 } from './sha256.ts';

it.each([
  { pieces: 0, pieceBytes: 0 },
  { pieces: 24, pieceBytes: 2 ** 20 },
  { pieces: 400, pieceBytes: 77_777 },
  { pieces: 2, pieceBytes: 15e6 },
])('hashes $pieces pieces of $pieceBytes bytes from one reused buffer on a thread', async ({ pieces, pieceBytes }) => {
  const [threaded, expected, piece] = [new ThreadedSha256(), createHash('sha256'), new Uint8Array(pieceBytes)];
  onTestFinished(() => threaded.close());
  for (let i = 0; i < pieces; i++) {
    expected.update(randomFillSync(piece));
    await threaded.update(piece);
  }
  expect(await threaded.digest()).toBe(expected.digest('hex'));
});
