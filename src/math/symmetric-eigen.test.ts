import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { eigensystem3, eigenvalues, eigenvalues3 } from './symmetric-eigen.ts';

/** Sums of a few outer products of whole numbers, so that zero and repeated eigenvalues are common. */
const gramians = (size) =>
  fc
    .array(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: size, maxLength: size }), {
      minLength: 1,
      maxLength: 12,
    })
    .map((rows) => new Matrix(rows).transpose().mmul(new Matrix(rows)));
const flat = (matrix) => Float64Array.from(matrix.to1DArray());
const oracle = (matrix, digits) =>
  new EigenvalueDecomposition(matrix).realEigenvalues.map((value) => expect.closeTo(value, digits));

test('the eigenvalues of a 9×9 matrix are those of ml-matrix', () => {
  fc.assert(fc.property(gramians(9), (matrix) => void expect(eigenvalues(flat(matrix))).toEqual(oracle(matrix, 8))));
});

test('so are those of the closed form for 3×3', () => {
  fc.assert(fc.property(gramians(3), (matrix) => void expect(eigenvalues3(flat(matrix))).toEqual(oracle(matrix, 5))));
});

test('the eigenvectors rebuild the matrix', () => {
  fc.assert(
    fc.property(gramians(3), (matrix) => {
      const { values, vectors } = eigensystem3(flat(matrix));
      const rebuilt = new Matrix(vectors).transpose().mmul(Matrix.diag(values)).mmul(new Matrix(vectors));
      expect(rebuilt.sub(matrix).norm()).toBeLessThan(1e-8);
    }),
  );
});
