/**
 * The textbook filter and Rauch-Tung-Striebel smoother on dense matrices, to hold the fast ones to. They take each
 * step's F, Q, H, R and reading from the model, and nothing that the fast algebra has computed.
 */
import { Matrix, solve } from 'ml-matrix';
import { CHANNEL } from '../aiding/source.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { COUPLED_STATES as C, STATE_COUNT as N } from '../model/states.ts';

export function denseRow({ states, values, count }) {
  const row = new Array(N).fill(0);
  for (let k = 0; k < count; k++) row[states[k]] += values[k];
  return row;
}

export function denseTransition({ rows, turnEffects, turns, decay, coupledNoise, noise }) {
  const [F, Q] = [Matrix.diag([...decay]), Matrix.diag([...noise])];
  const turned = Matrix.from1DArray(3, C, turnEffects)
    .transpose()
    .mmul(new Matrix(turns.map(denseRow)));
  F.setSubMatrix(turned.add(new Matrix(rows.map(denseRow))), 0, 0);
  for (let r = 0; r < C; r++)
    for (let c = 0; c < C; c++) Q.set(r, c, coupledNoise[C * Math.max(r, c) + Math.min(r, c)]);
  return { F, Q };
}

export const covarianceOf = ({ kalman }) => Matrix.from1DArray(N, N, kalman.covariance);

/** An observer that keeps the model's matrices of each step, and passes everything on to `next`. */
export function recorder(steps, next) {
  return {
    predicted(transition) {
      steps.push({ ...denseTransition(transition), measurements: [] });
      next.predicted(transition);
    },
    updated(channel, measurement, ...rest) {
      const { jacobian, innovation, variance, outlierState } = measurement;
      const H = Matrix.rowVector(denseRow(jacobian));
      steps
        .at(-1)
        .measurements.push({ channel, H, innovation, variance, outlierState, widened: rest[2], left: rest[1] });
      next.updated(channel, measurement, ...rest);
    },
    completed: (filter) => next.completed(filter),
  };
}

/** For each step: the covariance before and after its measurements, and the sum of its corrections. */
export function literalFilter(steps, firstCovariance) {
  let P = firstCovariance;
  return steps.map(({ F, Q, measurements }) => {
    P = F.mmul(P).mmul(F.transpose()).add(Q);
    const prior = P.clone();
    const correction = Matrix.zeros(N, 1);
    let applied = null;
    let logLikelihood = 0;
    for (const { channel, H, innovation, variance, outlierState } of measurements) {
      // GNSS and airspeed are linearised about the estimate as the other sensors have corrected it.
      const isLate = channel === CHANNEL.airspeed || (channel >= CHANNEL.gnss && channel < CHANNEL.gnss + 3);
      if (isLate) applied ??= correction.clone();
      const residual = innovation - H.mmul(Matrix.sub(correction, applied ?? 0)).get(0, 0);
      const expected = H.mmul(P).mmul(H.transpose()).get(0, 0) + variance;
      const ratio = residual ** 2 / expected;
      logLikelihood += Math.log(expected ** -0.5 * (1 + ratio / K.tails) ** (-(K.tails + 1) / 2));
      const S = expected * Math.max(1, (K.tails + ratio) / (K.tails + 1));
      for (const matrix of outlierState >= 0 ? [P, prior] : []) {
        matrix.set(outlierState, outlierState, matrix.get(outlierState, outlierState) + S - expected);
      }
      const gain = P.mmul(H.transpose()).div(S);
      correction.add(Matrix.mul(gain, residual));
      P = Matrix.sub(P, gain.mmul(gain.transpose()).mul(S));
    }
    return { F, prior, P, correction, logLikelihood };
  });
}

/** `G = P Fᵀ (P⁻)⁻¹`, `δₖ = G (δₖ₊₁ + correctionₖ₊₁)` and `Pₖ ← Pₖ + G (Pₖ₊₁ − P⁻) Gᵀ`. */
export function literalSmoother(filtered) {
  const smoothed = [{ error: Matrix.zeros(N, 1), P: filtered.at(-1).P }];
  for (let k = filtered.length - 2; k >= 0; k--) {
    const [{ P }, { F, prior, correction }, [later]] = [filtered[k], filtered[k + 1], smoothed];
    // A state that is not in use has no variance, and no part in the gain.
    const invertible = Matrix.add(prior, Matrix.diag(prior.diag().map((variance) => Number(variance === 0))));
    const G = solve(invertible, F.mmul(P)).transpose();
    smoothed.unshift({
      error: G.mmul(Matrix.add(later.error, correction)),
      P: Matrix.add(P, G.mmul(Matrix.sub(later.P, prior)).mmul(G.transpose())),
    });
  }
  return smoothed;
}

/** The Gaussian log-likelihood of the same readings, had `jump` been added to the covariance before step `onset`. */
export function literalLogLikelihood(steps, filtered, onset, jump) {
  let P = Matrix.add(filtered[onset - 1].P, jump);
  /** This filter's estimate less the recorded one's. */
  let [difference, recorded] = [Matrix.zeros(N, 1), filtered[onset - 1].P];
  let logLikelihood = 0;
  for (let k = onset; k < steps.length; k++) {
    const { F, measurements } = steps[k];
    const Q = Matrix.sub(filtered[k].prior, F.mmul(recorded).mmul(F.transpose()));
    [P, recorded, difference] = [F.mmul(P).mmul(F.transpose()).add(Q), filtered[k].prior, F.mmul(difference)];
    for (const { H, widened, left } of measurements) {
      const [own, theirs] = [P, recorded].map((covariance) => covariance.mmul(H.transpose()));
      const S = H.mmul(own).get(0, 0) + widened - H.mmul(theirs).get(0, 0);
      const residual = left - H.mmul(difference).get(0, 0);
      logLikelihood -= (Math.log(S) + residual ** 2 / S) / 2;
      difference.add(Matrix.mul(own, residual / S)).sub(Matrix.mul(theirs, left / widened));
      P = Matrix.sub(P, own.mmul(own.transpose()).div(S));
      recorded = Matrix.sub(recorded, theirs.mmul(theirs.transpose()).div(widened));
    }
  }
  return logLikelihood;
}
