import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fromEuler } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { COLUMNS, linearise, LOCAL, RESIDUAL, SHARED, TERMS } from './model.ts';
import { SIZE, solve } from './normal-equations.ts';

const draws = (random, count, size) => Array.from({ length: count }, () => size * random.normal());

test('the Jacobian is the derivative of the residual', () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new Random(seed);
    const sample = {
      measured: draws(random, 3, 1),
      attitude: fromEuler(...draws(random, 3, 1)),
      rateRadS: draws(random, 3, 1),
      power: { current: 1.2, throttle: 0.7 },
    };
    // The misalignment's own columns, and those of the delay's product with it, are exact only at zero.
    const unknowns = Float64Array.from(draws(random, COLUMNS, 0.1)).fill(0, TERMS.alignment.at, TERMS.alignment.at + 3);
    const rowsAt = (at) => {
      const rows = new Float64Array(3 * COLUMNS);
      const direction = { dipRad: 1, declinationRad: 0.2 };
      linearise(sample, 3, direction, at.subarray(0, SHARED), at.subarray(COLUMNS - LOCAL.size), rows);
      return rows;
    };
    const jacobian = rowsAt(unknowns);
    for (let column = 0; column < COLUMNS; column++) {
      if (column === RESIDUAL) continue;
      const [above, below] = [1e-6, -1e-6].map((step) => rowsAt(unknowns.with(column, unknowns[column] + step)));
      for (const row of [0, COLUMNS, 2 * COLUMNS]) {
        expect(jacobian[row + column]).toBeCloseTo((below[row + RESIDUAL] - above[row + RESIDUAL]) / 2e-6, 6);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test('the solution, its covariance and its evidence are those of Bayesian linear regression', () => {
  const random = new Random(1);
  const design = Matrix.from1DArray(30, SHARED, draws(random, 30 * SHARED, 1));
  const data = Matrix.columnVector(draws(random, 30, 1));
  const prior = Float64Array.from({ length: SHARED }, () => 0.1 + random.uniform());
  const both = design.clone().addColumn(SHARED, data);
  const found = solve(Float64Array.from(both.transpose().mmul(both).to1DArray()), prior);
  expect(both.columns).toBe(SIZE);

  // In the space of the data, which shares no step with the sweep: y ~ N(0, I + J P Jᵀ).
  const priorCovariance = Matrix.diag([...prior].map((sigma) => sigma ** 2));
  const ofData = Matrix.eye(30).add(design.mmul(priorCovariance).mmul(design.transpose()));
  const gain = priorCovariance.mmul(design.transpose()).mmul(inverse(ofData));
  const near = (matrix) => matrix.to1DArray().map((value) => expect.closeTo(value, 8));
  expect([...found.shared]).toEqual(near(gain.mmul(data)));
  expect([...found.covariance]).toEqual(near(Matrix.sub(priorCovariance, gain.mmul(design).mmul(priorCovariance))));
  const squares = data.transpose().mmul(inverse(ofData)).mmul(data).get(0, 0);
  expect(found.logEvidence).toBeCloseTo(-(squares + Math.log(determinant(ofData))) / 2, 8);
});
