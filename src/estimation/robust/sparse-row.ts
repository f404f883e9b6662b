import { STATE_COUNT } from './model/states.ts';

/** One row of a Jacobian: the derivatives that are not zero. Two entries for one state add up. */
export class SparseRow {
  readonly states = new Uint8Array(2 * STATE_COUNT);
  readonly values = new Float64Array(2 * STATE_COUNT);
  count = 0;

  clear(): void {
    this.count = 0;
  }

  add(state: number, value: number): void {
    if (value === 0) return;
    this.states[this.count] = state;
    this.values[this.count++] = value;
  }

  add3(firstState: number, x: number, y: number, z: number): void {
    this.add(firstState, x);
    this.add(firstState + 1, y);
    this.add(firstState + 2, z);
  }

  addRow({ states, values, count }: SparseRow, factor: number): void {
    for (let k = 0; k < count; k++) this.add(states[k], factor * values[k]);
  }

  dot(vector: Float64Array, from = 0): number {
    let sum = 0;
    for (let k = 0; k < this.count; k++) sum += this.values[k] * vector[from + this.states[k]];
    return sum;
  }
}
