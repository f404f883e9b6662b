import type { Reading } from './readings.ts';

const LONGEST_S = 0.1;
const MOST_PULL = 0.05;

/** A run of gentle updates from one channel. The uncertainty takes them in as one, which is most of its speed. */
export class Batch {
  count = 0;
  innovationIntegral = 0;
  private durationS = 0;
  private pull = 0;

  /** True once it is full. */
  add({ innovation, intervalS, pull }: Reading): boolean {
    this.count++;
    this.innovationIntegral += innovation * intervalS;
    this.durationS += intervalS;
    this.pull += pull;
    return this.durationS >= LONGEST_S || this.pull >= MOST_PULL;
  }

  clear(): void {
    this.count = this.innovationIntegral = this.durationS = this.pull = 0;
  }
}
