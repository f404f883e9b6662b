import fc from 'fast-check';
import { determinant, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { angleBetweenRad, fromEuler } from './quaternion.ts';
import { matrixFromQuaternion, nearestRotation, quaternionFromMatrix } from './rotation-matrix.ts';

const angle = fc.integer({ min: -12, max: 12 }).map((twelfths) => (twelfths * Math.PI) / 12);
const attitudes = fc.tuple(angle, angle, angle).map((angles) => fromEuler(...angles));

test('a quaternion comes back from its matrix, half turns too', () => {
  fc.assert(
    fc.property(attitudes, (q) => angleBetweenRad([...quaternionFromMatrix(matrixFromQuaternion(q))], q) < 1e-12),
    { numRuns: 300 },
  );
});

test.each([
  [1, 1, 1],
  [1.001, 1, 0.998],
  [300, 2, 0.5],
  [2, 1, 0],
  [2, 1, -0.5],
])('a rotation stretched by %d, %d and %d is nearest to itself', (...stretch) => {
  fc.assert(
    fc.property(attitudes, (q) => {
      const rotation = Matrix.from1DArray(3, 3, matrixFromQuaternion(q));
      const found = Float64Array.from(rotation.mmul(Matrix.diag(stretch)).to1DArray());
      nearestRotation(found, found);
      expect(Matrix.from1DArray(3, 3, found).sub(rotation).norm()).toBeLessThan(1e-9);
    }),
  );
});

test('even a zero matrix gives a rotation', () => {
  const found = new Float64Array(9);
  nearestRotation(found, found);
  expect(determinant(Matrix.from1DArray(3, 3, found))).toBeCloseTo(1, 9);
});
