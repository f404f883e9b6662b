/** The change of a signal's mean across a sample, less its trend on each side, at any width in constant time. */
export class Steps {
  private readonly first: number;
  private readonly sums: Float64Array;
  private readonly missing: Uint32Array;

  /** Over the samples from `first` up to `end`, which may lie outside the signal. */
  constructor(values: Float32Array, first = 0, end = values.length) {
    this.first = Math.max(0, first);
    const length = Math.max(0, Math.min(end, values.length) - this.first);
    this.sums = new Float64Array(length + 1);
    this.missing = new Uint32Array(length + 1);
    for (let i = 0; i < length; i++) {
      const value = values[this.first + i];
      this.sums[i + 1] = this.sums[i] + (value || 0);
      this.missing[i + 1] = this.missing[i] + Number(Number.isNaN(value));
    }
  }

  /** Between the samples `at - 1` and `at`. NaN near an end or a missing sample. */
  at(at: number, width: number): number {
    const before = this.mean(at - width, width);
    const after = this.mean(at, width);
    const trend = (before - this.mean(at - 2 * width, width) + this.mean(at + width, width) - after) / 2;
    return after - before - trend;
  }

  /** A spike comes straight back, which makes the changes on its two sides unlike. A step's are alike. */
  isClean(at: number): boolean {
    const [before, size, after] = [this.at(at - 1, 1), this.at(at, 1), this.at(at + 1, 1)];
    return Math.abs(before / size + 0.5) < 0.2 && Math.abs(after / size + 0.5) < 0.2;
  }

  mean(first: number, count: number): number {
    const from = first - this.first;
    if (from < 0 || from + count >= this.sums.length || this.missing[from] !== this.missing[from + count]) return NaN;
    return (this.sums[from + count] - this.sums[from]) / count;
  }
}
