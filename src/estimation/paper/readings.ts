/**
 * What the filter is working on. Both are filled afresh for each sample, and hold plain numbers, which V8 reaches
 * faster than the entries of small arrays.
 */
import { norm } from '../../math/vector.ts';
import { vectorAt } from '../measurements/tracks.ts';
import type { ScalarChannel, ScalarKind } from '../scalars.ts';

/** Of the reading that was weighed last. */
export const GAIN_DIRECTION = new Float64Array(9);

export class GyroStep {
  durationS = NaN;
  /** `ω τ` in radians, with zero for an axis that has no sample. */
  turnX = NaN;
  turnY = NaN;
  turnZ = NaN;
  /** A bit for each such axis. */
  lostAxes = 0;
}

/** One sample of a scalar `y = aᵀ Rᵀ b`, on its way through an update. */
export class Reading {
  readonly kind: ScalarKind;
  y = NaN;
  /** `a` in the body. */
  bodyX = NaN;
  bodyY = NaN;
  bodyZ = NaN;
  /** `a` in the carried frame. */
  a0 = NaN;
  a1 = NaN;
  a2 = NaN;
  /** `b`. */
  north = NaN;
  east = NaN;
  down = NaN;
  /** `|a| |b|`. */
  scale = NaN;
  /** How wrong the tuning takes it to be, in the unit of `y`, before that is scaled to the step. */
  noiseLevel = NaN;
  /** The time that it stands for: since the sample before it. */
  intervalS = NaN;
  /** Its entry of the paper's `Q_k⁻¹`. */
  variance = NaN;
  /** Measured minus predicted. */
  innovation = NaN;
  /** The paper's `K` is this times `GAIN_DIRECTION`. */
  gainFactor = NaN;
  /** `c K`: the share of the innovation that the update takes up. */
  pull = NaN;

  constructor(kind: ScalarKind) {
    this.kind = kind;
  }

  takeVectors(scalar: Pick<ScalarChannel, 'a' | 'b'>, index: number): void {
    const [a, b] = [vectorAt(scalar.a, index), vectorAt(scalar.b, index)];
    [this.bodyX, this.bodyY, this.bodyZ] = a;
    [this.north, this.east, this.down] = b;
    this.scale = norm(a) * norm(b);
  }

  /** Its row of the paper's `C`: `bᵀ ⊗ aᵀ`, in the carried frame. */
  // prettier-ignore
  writeRow(row: Float64Array): void {
    const { a0, a1, a2, north, east, down } = this;
    row[0] = north * a0; row[1] = north * a1; row[2] = north * a2;
    row[3] = east * a0; row[4] = east * a1; row[5] = east * a2;
    row[6] = down * a0; row[7] = down * a1; row[8] = down * a2;
  }
}
