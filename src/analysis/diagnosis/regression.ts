import { Matrix, solve } from 'ml-matrix';

/** Linear least squares, a row at a time: `(XᵀX + ridge·I) β = Xᵀy`. A row with a NaN is left out. */
export class Regression {
  rows = 0;
  /** `yᵀy`. */
  squares = 0;
  readonly #normal: number[][];
  readonly #moments: number[];

  constructor(size: number) {
    this.#moments = new Array<number>(size).fill(0);
    this.#normal = this.#moments.map(() => [...this.#moments]);
  }

  add(x: readonly number[], y: number): void {
    if (!Number.isFinite(x.reduce((sum, value) => sum + value, y))) return;
    for (let i = 0; i < x.length; i++) {
      for (let j = 0; j < x.length; j++) this.#normal[i][j] += x[i] * x[j];
      this.#moments[i] += x[i] * y;
    }
    this.squares += y * y;
    this.rows++;
  }

  /** The ridge holds a coefficient that the rows cannot tell near zero. `explained` is a share of `yᵀy`. */
  solve(ridge: number): { coefficients: number[]; meanSquare: number; explained: number } {
    const normal = new Matrix(this.#normal).add(Matrix.eye(this.#moments.length).mul(ridge));
    const coefficients = solve(normal, Matrix.columnVector(this.#moments)).to1DArray();
    const removed = coefficients.reduce((sum, value, i) => sum + value * (this.#moments[i] + ridge * value), 0);
    return {
      coefficients,
      meanSquare: Math.max(this.squares - removed, 0) / this.rows,
      explained: removed / this.squares,
    };
  }
}
