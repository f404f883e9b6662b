export interface RangeFigures {
  readonly samples: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly rms: number;
  /** Of the absolute values. */
  readonly p95: number;
}
