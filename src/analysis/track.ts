/** The path over the ground, in metres from its first point, in at most a few thousand points. */
export interface Track {
  readonly timeS: Float64Array;
  readonly northM: Float32Array;
  readonly eastM: Float32Array;
  readonly originLatitudeDeg: number;
  readonly originLongitudeDeg: number;
}
