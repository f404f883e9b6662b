/** A seeded stream of random numbers: a counter, scrambled by the finaliser of MurmurHash3. */
export class Random {
  private counter: number;
  private spareNormal = NaN;

  /** Streams of one seed with different labels are independent. */
  constructor(seed: number, label = '') {
    this.counter = scramble(seed ^ 0x2545f491);
    for (let i = 0; i < label.length; i++) this.counter = scramble(this.counter + label.charCodeAt(i));
  }

  /** Between 0 and 1, neither included. */
  uniform(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return ((scramble(this.counter) >>> 0) + 0.5) / 2 ** 32;
  }

  /** Mean 0 and deviation 1, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }
}

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
