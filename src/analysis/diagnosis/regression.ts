import { inverse, Matrix } from 'ml-matrix';

export interface Fit {
  readonly coefficients: readonly number[];
  /** Standard errors, if the residuals were independent. */
  readonly errors: readonly number[];
  /** The weighted mean of the squared residuals. */
  readonly meanSquare: number;
}

/** Weighted linear least squares, a row at a time: `(XᵀWX + ridge·I) β = XᵀWy`. A row with a NaN is left out. */
export class Regression {
  private readonly normal: number[][];
  private readonly moments: number[];
  private squares = 0;
  private weight = 0;

  constructor(size: number) {
    this.moments = new Array<number>(size).fill(0);
    this.normal = this.moments.map(() => [...this.moments]);
  }

  add(x: readonly number[], y: number, weight = 1): void {
    if (!Number.isFinite(x.reduce((sum, value) => sum + value, y * weight))) return;
    for (let i = 0; i < x.length; i++) {
      if (x[i] === 0) continue;
      for (let j = 0; j < x.length; j++) this.normal[i][j] += weight * x[i] * x[j];
      this.moments[i] += weight * x[i] * y;
    }
    this.squares += weight * y * y;
    this.weight += weight;
  }

  /** The ridge keeps a coefficient that the rows cannot tell near zero. */
  solve(ridge = 1e-9): Fit {
    const covariance = inverse(new Matrix(this.normal).add(Matrix.eye(this.moments.length).mul(ridge)), true);
    const coefficients = covariance.mmul(Matrix.columnVector(this.moments)).to1DArray();
    const explained = coefficients.reduce((sum, value, i) => sum + value * (this.moments[i] + ridge * value), 0);
    const meanSquare = Math.max(this.squares - explained, 0) / this.weight;
    return { coefficients, meanSquare, errors: covariance.diag().map((value) => Math.sqrt(value * meanSquare)) };
  }
}

export interface Line {
  readonly slope: number;
  /** The share of the variance of y that the line explains. */
  readonly explained: number;
  readonly meanX: number;
  readonly meanY: number;
}

/** Through the pairs that are both finite. */
export function fitLine(xs: Float32Array, ys: Float32Array): Line {
  const pairs = [...xs.keys()].filter((i) => Number.isFinite(xs[i] + ys[i]));
  const mean = (term: (i: number) => number): number => pairs.reduce((sum, i) => sum + term(i), 0) / pairs.length;
  const [meanX, meanY] = [mean((i) => xs[i]), mean((i) => ys[i])];
  const covariance = mean((i) => (xs[i] - meanX) * (ys[i] - meanY));
  const slope = covariance / mean((i) => (xs[i] - meanX) ** 2);
  return { slope, explained: (slope * covariance) / mean((i) => (ys[i] - meanY) ** 2), meanX, meanY };
}
