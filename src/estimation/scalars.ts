/** The one form that every measurement takes: `y = aᵀ Rᵀ b`, with `a` in the body and `b` in the world. */

/** Scalars beyond the six axes, which a scenario switches on and off. */
export const OPTIONAL_SCALARS = ['tilt', 'pitot', 'landmarks', 'cross', 'custom'] as const;
export type OptionalScalar = (typeof OPTIONAL_SCALARS)[number];
export type ScalarKind = 'accel' | 'mag' | OptionalScalar;

/** The vector of sample `i` starts at `values[i * stride]`, so a stride of 0 is a constant. */
export interface VectorTrack {
  readonly values: Float64Array;
  readonly stride: 0 | 3;
}

export interface ScalarChannel {
  /** `accel.x`, `mag.z`, `tilt`, `pitot`, `landmarks`, `cross.x`, or `custom.NAME`. */
  readonly id: string;
  readonly kind: ScalarKind;
  readonly timeS: Float64Array;
  /** NaN where there is no sample. */
  readonly y: Float32Array;
  readonly a: VectorTrack;
  /** For the accelerometer it is `−g`; an estimator may add the acceleration that it believes in. */
  readonly b: VectorTrack;
}
