/** Channels 0 to 2 are the accelerometer's axes, the next three the magnetometer's, and the last all other scalars. */
export const FIRST_MAG_CHANNEL = 3;
export const OTHER_CHANNEL = 6;
export const CHANNEL_COUNT = 7;

/** A row is `a` in the carried frame, `b`, and then these. */
export const B_AT = 3;
export const Y_AT = 6;
export const WEIGHT_AT = 7;
export const TIME_AT = 8;
export const CHANNEL_AT = 9;
export const ROW_SIZE = 10;
const CAPACITY = 512;

/** The scalars of the last few seconds as they were read, believed or not: what any attitude would have to explain. */
export class Evidence {
  readonly rows = new Float64Array(CAPACITY * ROW_SIZE);
  /** How many rows have been added. */
  count = 0;
  nowS = 0;

  forget(): void {
    this.count = 0;
  }

  /** `weight` is the time that the row stands for, over the variance of its lasting error. */
  add(channel: number, a: Float64Array, aAt: number, b: Float64Array, y: number, weight: number): void {
    const { rows } = this;
    const at = (this.count++ % CAPACITY) * ROW_SIZE;
    for (let i = 0; i < 3; i++) {
      rows[at + i] = a[aAt + i];
      rows[at + B_AT + i] = b[i];
    }
    rows[at + Y_AT] = y;
    rows[at + WEIGHT_AT] = weight;
    rows[at + TIME_AT] = this.nowS;
    rows[at + CHANNEL_AT] = channel;
  }

  /** Where the row that is `age` rows old starts; −1 if it is gone or older than `spanS`. */
  rowAt(age: number, spanS: number): number {
    if (age >= this.count || age >= CAPACITY) return -1;
    const at = ((this.count - 1 - age) % CAPACITY) * ROW_SIZE;
    return this.rows[at + TIME_AT] > this.nowS - spanS ? at : -1;
  }

  /** Each channel's weighted sum of squared misfits under an alignment, over the last `spanS`. Returns their total. */
  costs(alignment: Float64Array, spanS: number, costs: Float64Array): number {
    const { rows } = this;
    let total = 0;
    costs.fill(0);
    for (let age = 0, at; (at = this.rowAt(age, spanS)) >= 0; age++) {
      let misfit = rows[at + Y_AT];
      for (let i = 0; i < 3; i++) {
        const along =
          alignment[3 * i] * rows[at] + alignment[3 * i + 1] * rows[at + 1] + alignment[3 * i + 2] * rows[at + 2];
        misfit -= along * rows[at + B_AT + i];
      }
      const cost = rows[at + WEIGHT_AT] * misfit * misfit;
      costs[rows[at + CHANNEL_AT]] += cost;
      total += cost;
    }
    return total;
  }
}
