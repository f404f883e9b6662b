/** The process model: the state, `F` and `Q` from the middle of one epoch to the middle of the next. */
import { square } from '../../../math/statistics.ts';
import type { Transition } from '../kalman.ts';
import { SparseRow } from '../sparse-row.ts';
import type { Tuning } from '../tuning.ts';
import { accelerationAlong } from './acceleration.ts';
import { CONSTANTS as K } from './constants.ts';
import { isLost, type GyroIntegral } from './gyro.ts';
import type { Regime } from './profiles.ts';
import * as S from './states.ts';

const C = S.COUPLED_STATES;

/** The epoch that is being left. */
export interface Departure {
  readonly regime: Regime;
  readonly rate: GyroIntegral;
  readonly durationS: number;
}

const accelerationRow = new SparseRow();
const velocity = new Float64Array(3);
const windEffect = new Float64Array(C);
const dense = new Float64Array(3 * S.STATE_COUNT);

/**
 * `R′ = R ΔR`, `v′ = ΔRᵀ (v + a Δt)` and `w′ = w`, with their rows of `F`. `next` is `R′`, and `turn` the gyro over the
 * way there. Writes `v′` and `R′` into the state.
 */
export function propagateMotion(
  state: S.State,
  from: Departure,
  next: Float64Array,
  turn: GyroIntegral,
  { rows, turnEffects, turns }: Transition,
): void {
  const { vector: x, rotation: R } = state;
  const N = S.STATE_COUNT;
  for (let r = 0; r < C; r++) rows[r].clear();
  for (let i = 0; i < 3; i++) velocity[i] = 0;
  dense.fill(0);
  for (let j = 0; j < 3; j++) {
    accelerationRow.clear();
    const reached =
      x[S.VELOCITY + j] + from.durationS * accelerationAlong(state, from.regime, from.rate, j, accelerationRow);
    for (let i = 0; i < 3; i++) {
      const cosine = next[i] * R[j] + next[3 + i] * R[3 + j] + next[6 + i] * R[6 + j];
      velocity[i] += cosine * reached;
      dense[N * i + S.VELOCITY + j] += cosine;
      for (let k = 0; k < accelerationRow.count; k++) {
        dense[N * i + accelerationRow.states[k]] += cosine * from.durationS * accelerationRow.values[k];
      }
    }
  }
  for (let i = 0; i < 3; i++) {
    x[S.VELOCITY + i] = velocity[i];
    for (let k = 0; k < N; k++) rows[S.VELOCITY + i].add(k, dense[N * i + k]);
    rows[S.ATTITUDE + i].add(S.ATTITUDE + i, 1);
  }
  for (let i = 0; i < 2; i++) rows[S.WIND + i].add(S.WIND + i, 1);
  for (let j = 0; j < 3; j++) {
    findTurnEffect(x, R, next, j, turnEffects);
    turns[j].clear();
    turn.differentiate(turns[j], j, 1);
  }
  for (let i = 0; i < 9; i++) R[i] = next[i];
}

/**
 * What a small extra turn about body axis `j` does to the coupled states. With `e` the mean of that axis in the world:
 * `δθ = e`, `δv = v × R′ᵀe`, and `δw` undoes the turn of the heading.
 */
function findTurnEffect(
  x: Float64Array,
  R: Float64Array,
  next: Float64Array,
  j: number,
  turnEffects: Float64Array,
): void {
  const at = C * j;
  for (let i = 0; i < 3; i++) turnEffects[at + S.ATTITUDE + i] = (R[3 * i + j] + next[3 * i + j]) / 2;
  const north = turnEffects[at],
    east = turnEffects[at + 1],
    down = turnEffects[at + 2];
  for (let i = 0; i < 3; i++) {
    const a = (i + 1) % 3;
    const b = (i + 2) % 3;
    const alongA = next[a] * north + next[3 + a] * east + next[6 + a] * down;
    const alongB = next[b] * north + next[3 + b] * east + next[6 + b] * down;
    turnEffects[at + S.VELOCITY + i] = x[S.VELOCITY + a] * alongB - x[S.VELOCITY + b] * alongA;
  }
  turnEffects[at + S.WIND] = down * x[S.WIND + 1];
  turnEffects[at + S.WIND + 1] = -down * x[S.WIND];
}

function addCoupledNoise(Q: Float64Array, direction: Float64Array, at: number, variance: number): void {
  for (let r = 0; r < C; r++)
    for (let c = 0; c <= r; c++) Q[C * r + c] += variance * direction[at + r] * direction[at + c];
}

/** `x′ = φ x + noise` with `φ = exp(−elapsed)`, whose variance settles at `variance`. `elapsed` is in time constants. */
function gaussMarkov(x: Float64Array, transition: Transition, state: number, elapsed: number, variance: number): void {
  const decay = Math.exp(-elapsed);
  x[state] *= decay;
  transition.decay[state] = decay;
  transition.noise[state] = variance * (1 - decay * decay);
}

/** The epoch that is being entered, and the noise levels that hold in it. */
export interface Arrival {
  readonly regime: Regime;
  readonly stepS: number;
  readonly lostAxes: number;
  readonly isAtRest: boolean;
  readonly gyroNoise: {
    readonly angle: readonly number[];
    readonly drift: readonly number[];
    readonly lostRate: number;
  };
  readonly manoeuvre: readonly number[];
  readonly disturbance: number;
  /** The east part of the Earth's field, as a share of its strength. */
  readonly earthEast: number;
}

/** `Q`, and the states that only decay. It follows `propagateMotion`, whose effects of a turn it uses. */
export function propagateNoise(state: S.State, to: Arrival, tuning: Tuning, transition: Transition): void {
  const { vector: x, rotation: R } = state;
  const { stepS, gyroNoise } = to;
  const { coupledNoise, noise, decay, turnEffects } = transition;
  coupledNoise.fill(0);
  for (let i = 0; i < 3; i++) {
    let angleVariance = gyroNoise.angle[i] * stepS;
    if (isLost(to.lostAxes, i)) {
      gaussMarkov(
        x,
        transition,
        S.LOST_RATE + i,
        stepS / K.lostRateTimeS,
        gyroNoise.lostRate + square(K.leastLostRate),
      );
      angleVariance = (noise[S.LOST_RATE + i] * square(stepS)) / 3;
    } else decay[S.LOST_RATE + i] = noise[S.LOST_RATE + i] = 0;
    addCoupledNoise(coupledNoise, turnEffects, C * i, angleVariance);
    gaussMarkov(x, transition, S.MANOEUVRE + i, stepS / to.regime[i].manoeuvreTimeS, to.manoeuvre[i]);
    gaussMarkov(x, transition, S.DISTURBANCE + i, stepS / K.disturbanceTimeS, to.disturbance);
    noise[S.GYRO_BIAS + i] = gyroNoise.drift[i] * stepS;
    noise[S.ACCEL_BIAS + i] = square(tuning.accelBiasWalk) * stepS;
    noise[S.HARD_IRON + i] = square(tuning.hardIronWalk) * stepS;
    // The lasting field belongs to the place, so it changes only as the body moves.
    noise[S.FIELD + i] = to.isAtRest ? 0 : square(tuning.fieldWalk) * stepS;
  }
  // Its east part comes back to the Earth's, or north would wander without bound.
  decay[S.FIELD + 1] = to.isAtRest ? 1 : Math.exp(-stepS / K.northTimeS);
  x[S.FIELD + 1] += (1 - decay[S.FIELD + 1]) * (to.earthEast - x[S.FIELD + 1]);
  // A change of the wind leaves the velocity over the ground as it is.
  for (let i = 0; i < 2; i++) {
    windEffect.fill(0);
    windEffect[S.WIND + i] = 1;
    for (let j = 0; j < 3; j++) windEffect[S.VELOCITY + j] = -R[3 * i + j];
    addCoupledNoise(coupledNoise, windEffect, 0, square(K.windWalk * tuning.wind) * stepS);
  }
}
