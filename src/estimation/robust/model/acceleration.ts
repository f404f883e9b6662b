/** The body's mean acceleration over an epoch, which the process model integrates and the accelerometer reads. */
import { GRAVITY_M_S2 as G } from '../../../math/vector.ts';
import type { SparseRow } from '../sparse-row.ts';
import type { GyroIntegral } from './gyro.ts';
import type { Regime } from './profiles.ts';
import { ATTITUDE, DRAG, MANOEUVRE, VELOCITY, type State } from './states.ts';

/** `(Rᵀg)ᵢ`, with `factor` times its derivative `R eᵢ × g` added to the row. */
export function gravityAlong({ rotation: R }: State, i: number, row: SparseRow, factor: number): number {
  row.add3(ATTITUDE, factor * G * R[3 + i], -factor * G * R[i], 0);
  return G * R[6 + i];
}

/**
 * `aᵢ = −kᵢ vᵢ + [falls] (Rᵀg)ᵢ + [turns] (ω × v)ᵢ + dᵢ`, where `kᵢ` is the profile's drag, times `exp κ` for a rotor.
 * Its derivative is added to the row. `rate` is the gyro's mean reading, as an integral over one second.
 */
export function accelerationAlong(state: State, regime: Regime, rate: GyroIntegral, i: number, row: SparseRow): number {
  const x = state.vector;
  const { drag, isDragLearnt, falls, turns } = regime[i];
  const k = isDragLearnt ? drag * Math.exp(x[DRAG]) : drag;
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
