import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';
import { turnQuaternion } from '../core/alignment.ts';
import { B_AT, CHANNEL_AT, WEIGHT_AT, Y_AT, type Evidence } from '../core/evidence.ts';

const MOST_STEPS = 12;
const LONGEST_STEP_RAD = 0.7;
const SETTLED_STEP_RAD = 0.003;
/** Keeps the descent from sliding along a turn that the scalars do not show. */
const DAMPING = 0.3;

/** The misfit of any attitude to the evidence. As in the paper, it is linear least squares in the nine entries of R. */
export class AttitudeFit {
  readonly #curvature = new Float64Array(81);
  readonly #slope = new Float64Array(9);
  readonly #row = new Float64Array(9);
  readonly #matrix = new Float64Array(9);
  /** How R changes with a small turn about north, east and down; and the same times the curvature. */
  readonly #tangents = new Float64Array(27);
  readonly #normal = new Float64Array(12);
  #constant = 0;

  /** Takes the last `spanS` of the first `channels` channels. */
  load(evidence: Evidence, spanS: number, channels: number): void {
    const { rows } = evidence;
    const curvature = this.#curvature.fill(0);
    const slope = this.#slope.fill(0);
    const row = this.#row;
    this.#constant = 0;
    for (let age = 0, at; (at = evidence.rowAt(age, spanS)) >= 0; age++) {
      if (rows[at + CHANNEL_AT] >= channels) continue;
      const y = rows[at + Y_AT];
      const weight = rows[at + WEIGHT_AT];
      for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) row[3 * i + j] = rows[at + B_AT + i] * rows[at + j];
      for (let i = 0; i < 9; i++) {
        const weighted = weight * row[i];
        if (weighted === 0) continue;
        slope[i] += weighted * y;
        for (let j = 0; j <= i; j++) curvature[9 * i + j] += weighted * row[j];
      }
      this.#constant += weight * y * y;
    }
    for (let i = 0; i < 9; i++) for (let j = 0; j < i; j++) curvature[9 * j + i] = curvature[9 * i + j];
  }

  /** Moves `q` downhill to the nearest best fit, by Gauss-Newton steps, and returns the cost there. */
  descend(q: Float64Array): number {
    const n = this.#normal;
    for (let step = 0; step < MOST_STEPS; step++) {
      const cost = this.#linearise(q);
      // Cramer's rule. A poor fit bends the cost in ways that Gauss-Newton leaves out, so it is damped more.
      const damping = DAMPING + 0.5 * cost;
      const a = n[0] + damping;
      const b = n[1];
      const c = n[2];
      const d = n[4] + damping;
      const e = n[5];
      const f = n[8] + damping;
      const i00 = d * f - e * e;
      const i01 = c * e - b * f;
      const i02 = b * e - c * d;
      const i11 = a * f - c * c;
      const i12 = b * c - a * e;
      const i22 = a * d - b * b;
      const scale = 1 / (a * i00 + b * i01 + c * i02);
      const north = scale * (i00 * n[9] + i01 * n[10] + i02 * n[11]);
      const east = scale * (i01 * n[9] + i11 * n[10] + i12 * n[11]);
      const down = scale * (i02 * n[9] + i12 * n[10] + i22 * n[11]);
      const length = Math.sqrt(north * north + east * east + down * down);
      if (!(length > SETTLED_STEP_RAD)) return cost;
      const share = Math.min(1, LONGEST_STEP_RAD / length);
      turnQuaternion(q, share * north, share * east, share * down);
    }
    return this.#linearise(q);
  }

  /** Returns the cost at `q`, and leaves the 3×3 normal matrix and its right side in `#normal`. */
  #linearise(q: Float64Array): number {
    const curvature = this.#curvature;
    const slope = this.#slope;
    const tangents = this.#tangents;
    const r = matrixFromQuaternion(q, this.#matrix);
    const normal = this.#normal.fill(0);
    for (let turn = 0; turn < 3; turn++) {
      const next = 3 * ((turn + 1) % 3);
      const last = 3 * ((turn + 2) % 3);
      for (let j = 0; j < 3; j++) {
        tangents[9 * turn + next + j] = -r[last + j];
        tangents[9 * turn + last + j] = r[next + j];
      }
    }
    let cost = this.#constant;
    for (let i = 0; i < 9; i++) {
      let bent = 0;
      let north = 0;
      let east = 0;
      let down = 0;
      for (let j = 0; j < 9; j++) {
        const entry = curvature[9 * i + j];
        bent += entry * r[j];
        north += entry * tangents[j];
        east += entry * tangents[9 + j];
        down += entry * tangents[18 + j];
      }
      cost += r[i] * (bent - 2 * slope[i]);
      for (let turn = 0; turn < 3; turn++) {
        const tangent = tangents[9 * turn + i];
        normal[3 * turn] += tangent * north;
        normal[3 * turn + 1] += tangent * east;
        normal[3 * turn + 2] += tangent * down;
        normal[9 + turn] += tangent * (slope[i] - bent);
      }
    }
    return Math.max(cost, 0);
  }
}
