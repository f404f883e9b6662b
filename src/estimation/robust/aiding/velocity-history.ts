/** The accelerations of the last epochs in the world, so that a late GNSS fix is set against the velocity of its time. */
const LENGTH = 32;
const WIDTH = 4;

export class VelocityHistory {
  /** For each epoch: its start, and north, east and down. */
  readonly #entries = new Float64Array(WIDTH * LENGTH);
  #count = 0;

  copyFrom(other: VelocityHistory): void {
    this.#entries.set(other.#entries);
    this.#count = other.#count;
  }

  add(startS: number, rotation: Float64Array, acceleration: Float64Array): void {
    const at = WIDTH * (this.#count++ % LENGTH);
    this.#entries[at] = startS;
    for (let i = 0; i < 3; i++) {
      this.#entries[at + 1 + i] =
        rotation[3 * i] * acceleration[0] +
        rotation[3 * i + 1] * acceleration[1] +
        rotation[3 * i + 2] * acceleration[2];
    }
  }

  /** The velocity at `atS` less that at the start of the latest epoch, and the acceleration at `atS`. */
  changeTo(atS: number, change: Float64Array, acceleration: Float64Array): void {
    const entries = this.#entries;
    change.fill(0);
    let reachedS = entries[WIDTH * ((this.#count - 1) % LENGTH)];
    for (let back = 1; back <= Math.min(this.#count, LENGTH); back++) {
      const at = WIDTH * ((this.#count - back) % LENGTH);
      const toS = Math.max(atS, entries[at]);
      for (let i = 0; i < 3; i++) change[i] += (acceleration[i] = entries[at + 1 + i]) * (toS - reachedS);
      if (toS === atS) return;
      reachedS = toS;
    }
  }
}
