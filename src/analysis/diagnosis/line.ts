export interface Line {
  readonly count: number;
  readonly slope: number;
  readonly correlation: number;
  readonly meanX: number;
  readonly meanY: number;
  /** The standard deviation of x. */
  readonly spreadX: number;
}

/** Least squares through the pairs that are both finite. */
export function fitLine(xs: ArrayLike<number>, ys: ArrayLike<number>): Line {
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < xs.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i])) continue;
    count++;
    sumX += xs[i];
    sumY += ys[i];
    sumXX += xs[i] ** 2;
    sumYY += ys[i] ** 2;
    sumXY += xs[i] * ys[i];
  }
  const [xx, yy, xy] = [sumXX - sumX ** 2 / count, sumYY - sumY ** 2 / count, sumXY - (sumX * sumY) / count];
  return {
    count,
    slope: xy / xx,
    correlation: xy / Math.sqrt(xx * yy),
    meanX: sumX / count,
    meanY: sumY / count,
    spreadX: Math.sqrt(xx / count),
  };
}
