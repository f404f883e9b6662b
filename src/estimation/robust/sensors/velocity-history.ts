/** How many epochs are kept: enough to meet the latest fix, at the shortest epoch. */
const LENGTH = 32;

/** The sum of all that the accelerometer has added to the velocity, over the last epochs. */
export class VelocityHistory {
  /** At the end of each epoch: its time, and the sum north, east and down. */
  readonly rows = new Float64Array(4 * LENGTH);
  count = 0;
  /** At the time that `recall` was given: the sum, what has been added since, and the acceleration. */
  readonly sum = new Float64Array(3);
  readonly since = new Float64Array(3);
  readonly acceleration = new Float64Array(3);

  restart(atS: number): void {
    this.rows.fill(0);
    this.rows[0] = atS;
    this.count = 1;
  }

  add(atS: number, velocityChange: Float64Array): void {
    const { rows } = this;
    const from = rowAt(this.count - 1);
    const to = rowAt(this.count++);
    rows[to] = atS;
    for (let i = 0; i < 3; i++) rows[to + 1 + i] = rows[from + 1 + i] + velocityChange[i];
  }

  recall(atS: number): void {
    const { rows, sum, acceleration } = this;
    let epoch = this.count - 2;
    while (epoch > Math.max(this.count - LENGTH, 0) && rows[rowAt(epoch)] > atS) epoch--;
    const from = rowAt(epoch);
    const to = rowAt(epoch + 1);
    for (let i = 0; i < 3; i++) {
      acceleration[i] = (rows[to + 1 + i] - rows[from + 1 + i]) / (rows[to] - rows[from]);
      sum[i] = rows[from + 1 + i] + acceleration[i] * (atS - rows[from]);
      this.since[i] = rows[rowAt(this.count - 1) + 1 + i] - sum[i];
    }
  }
}

function rowAt(epoch: number): number {
  return 4 * (epoch % LENGTH);
}
