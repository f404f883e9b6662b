/** The body's mean acceleration over an epoch, which the process model integrates and the accelerometer reads. */
import { square } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 as G } from '../../../math/vector.ts';
import type { SparseRow } from '../sparse-row.ts';
import { CONSTANTS as K } from './constants.ts';
import type { GyroIntegral } from './gyro.ts';
import type { AxisDynamics, Regime } from './profiles.ts';
import { ATTITUDE, DRAG, MANOEUVRE, VELOCITY, type State } from './states.ts';

/** `(Rᵀg)ᵢ`, with `factor` times its derivative `R eᵢ × g` added to the row. */
export function gravityAlong({ rotation: R }: State, i: number, row: SparseRow, factor: number): number {
  row.add3(ATTITUDE, factor * G * R[3 + i], -factor * G * R[i], 0);
  return G * R[6 + i];
}

/** `k`: the profile's drag, times `exp κ` for a rotor. */
function dragOf(x: Float64Array, { drag, isDragLearnt }: AxisDynamics): number {
  return isDragLearnt ? drag * Math.exp(x[DRAG]) : drag;
}

/** The least variance of `dᵢ`: the profile's, and in the plane of the rotors `(c |k v|)²` for the error of their drag. */
export function leastManoeuvreVariance({ vector: x }: State, regime: Regime, i: number): number {
  let dragSquared = 0;
  for (let j = 0; j < 3 && regime[i].isDragLearnt; j++) {
    if (regime[j].isDragLearnt) dragSquared += square(dragOf(x, regime[j]) * x[VELOCITY + j]);
  }
  return square(regime[i].leastManoeuvre) + square(K.dragError) * dragSquared;
}

/**
 * `aᵢ = −kᵢ vᵢ + [falls] (Rᵀg)ᵢ + [turns] (ω × v)ᵢ + dᵢ`.
 * Its derivative is added to the row. `rate` is the gyro's mean reading, as an integral over one second.
 */
export function accelerationAlong(state: State, regime: Regime, rate: GyroIntegral, i: number, row: SparseRow): number {
  const x = state.vector;
  const { isDragLearnt, falls, turns } = regime[i];
  const k = dragOf(x, regime[i]);
  let acceleration = x[MANOEUVRE + i] - k * x[VELOCITY + i];
  row.add(MANOEUVRE + i, 1);
  row.add(VELOCITY + i, -k);
  if (isDragLearnt) row.add(DRAG, -k * x[VELOCITY + i]);
  if (falls) acceleration += gravityAlong(state, i, row, 1);
  if (turns) {
    const j = (i + 1) % 3;
    const l = (i + 2) % 3;
    const rateJ = rate.angle(x, j);
    const rateL = rate.angle(x, l);
    acceleration += rateJ * x[VELOCITY + l] - rateL * x[VELOCITY + j];
    row.add(VELOCITY + l, rateJ);
    row.add(VELOCITY + j, -rateL);
    rate.differentiate(row, j, x[VELOCITY + l]);
    rate.differentiate(row, l, -x[VELOCITY + j]);
  }
  return acceleration;
}
