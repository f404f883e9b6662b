import { createHash } from 'node:crypto';
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';

/** The SHA-256 of a stream. Each call is awaited before the next. */
export interface Sha256 {
  /** The bytes are the caller's again once it resolves. */
  update(bytes: Uint8Array): void | Promise<void>;
  /** In hexadecimal. */
  digest(): string | Promise<string>;
  /** Frees what it holds, with or without a digest. */
  close?(): void;
}

const SLOT_BYTES = 1 << 20;
/** Enough for the reader to go on while the thread starts. */
const SLOTS = 12;

/** Answers each slot once it has hashed it, and null with the digest. As text it needs no entry in the build. */
const THREAD_SOURCE = `
  const { parentPort } = require('node:worker_threads');
  const hash = require('node:crypto').createHash('sha256');
  parentPort.on('message', (slot) => parentPort.postMessage(slot ? void hash.update(slot) : hash.digest('hex')));
`;

export function inlineSha256(): Sha256 {
  const hash = createHash('sha256');
  return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest('hex') };
}

/** Hashes on a thread of its own, which it feeds through a ring buffer in shared memory. */
export class ThreadedSha256 implements Sha256 {
  private readonly thread = new Worker(THREAD_SOURCE, { eval: true, execArgv: [] });
  /** Throws if the thread has failed. */
  private readonly answers = on(this.thread, 'message');
  private readonly ring = Buffer.from(new SharedArrayBuffer(SLOTS * SLOT_BYTES));
  private unanswered = 0;
  /** The part of the ring that is filled and not yet sent. */
  private from = 0;
  private to = 0;

  async update(bytes: Uint8Array): Promise<void> {
    for (let taken = 0; taken < bytes.length;) {
      if (this.unanswered === SLOTS) await this.nextAnswer();
      const length = Math.min(bytes.length - taken, this.from + SLOT_BYTES - this.to);
      // `set` would copy into shared memory a word at a time.
      this.ring.fill(bytes.subarray(taken, taken + length), this.to, this.to + length);
      taken += length;
      this.to += length;
      if (this.to - this.from === SLOT_BYTES) this.sendSlot();
    }
  }

  async digest(): Promise<string> {
    this.sendSlot();
    this.thread.postMessage(null);
    while (this.unanswered > 0) await this.nextAnswer();
    return String(await this.nextAnswer());
  }

  close(): void {
    void this.thread.terminate();
  }

  private sendSlot(): void {
    this.thread.postMessage(this.ring.subarray(this.from, this.to));
    this.unanswered++;
    this.from = this.to %= this.ring.length;
  }

  private async nextAnswer(): Promise<unknown> {
    const { value } = await this.answers.next();
    this.unanswered--;
    return value[0];
  }
}
