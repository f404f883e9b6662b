/** Plants errors of sign and scale in the estimator, one at a time, and fails unless the tests find each. */
import { readFileSync } from 'node:fs';
import { startVitest } from 'vitest/node';

type Planted = readonly [name: string, file: string, right: string, wrong: string, tests: string];

const ROBUST = 'src/estimation/robust';
const JACOBIANS = 'jacobians.test';
const ORACLE = 'robust/oracle.test';
const CONSISTENCY = 'robust/consistency.test';

// prettier-ignore
const PLANTED: readonly Planted[] = [
  ['coning: sign', 'src/math/strapdown.ts', '(stepS * stepS) / 12', '(stepS * stepS) / -12', 'strapdown.test'],
  ['coning: scale', 'src/math/strapdown.ts', '(stepS * stepS) / 12', '(stepS * stepS) / 6', 'strapdown.test'],
  ['H of gravity', `${ROBUST}/model/acceleration.ts`, '-factor * G * R[i]', 'factor * G * R[i]', JACOBIANS],
  ['H of the drag', `${ROBUST}/model/acceleration.ts`, 'row.add(DRAG, -k', 'row.add(DRAG, k', JACOBIANS],
  ['H of a turn', `${ROBUST}/model/acceleration.ts`, 'VELOCITY + j, -rateL', 'VELOCITY + j, rateL', JACOBIANS],
  ['H of the magnetometer', `${ROBUST}/model/measurements.ts`, 'S.ATTITUDE + 2, north *', 'S.ATTITUDE + 2, 2 * north *', JACOBIANS],
  ['H of its delay', `${ROBUST}/model/measurements.ts`, 'perDelay += rate.angle', 'perDelay -= rate.angle', JACOBIANS],
  ['H of soft iron', `${ROBUST}/model/measurements.ts`, 'axis, -field[i]', 'axis, field[i]', JACOBIANS],
  ['the lever arm', `${ROBUST}/sample-means.ts`, 'L[4 * k] = -square', 'L[4 * k] = square', 'robust/calibration.test'],
  ['H of GNSS', `${ROBUST}/model/measurements.ts`, '-share * east', 'share * east', JACOBIANS],
  ['H of its delay', `${ROBUST}/model/measurements.ts`, '-lag.acceleration[i]', 'lag.acceleration[i]', JACOBIANS],
  ['H of the zero rate', `${ROBUST}/model/measurements.ts`, 'S.GYRO_BIAS + i, -1', 'S.GYRO_BIAS + i, 1', JACOBIANS],
  ['H of a scalar', `${ROBUST}/model/measurements.ts`, 'cross(turned, b)', 'cross(b, turned)', JACOBIANS],
  ['H of the airspeed', `${ROBUST}/model/measurements.ts`, 'return H.dot(x)', 'return 1.1 * H.dot(x)', JACOBIANS],
  ['F of the gyro bias', `${ROBUST}/model/gyro.ts`, '-factor * this.readS[i]', 'factor * this.readS[i]', JACOBIANS],
  ['F of the gyro gains', `${ROBUST}/model/gyro.ts`, 'factor * this.angles[3 * i + j]', 'factor * this.angles[3 * j + i]', JACOBIANS],
  ["F: the turning of the velocity's covariance", `${ROBUST}/model/process.ts`, 'S.VELOCITY + j] += cosine;', 'S.VELOCITY + j] += Number(i === j);', JACOBIANS],
  ["F: the turning of the wind's", `${ROBUST}/model/process.ts`, '= -down * x[S.WIND]', '= down * x[S.WIND]', JACOBIANS],
  ['Q of the gyro', `${ROBUST}/model/process.ts`, 'gyroNoise.angle[i] * stepS', 'gyroNoise.angle[i] * stepS * 4', CONSISTENCY],
  ['the decay of the covariance', `${ROBUST}/kalman.ts`, 'P[N * j + i] *= factor', 'P[N * j + i] *= 1', ORACLE],
  ['the Kalman gain', `${ROBUST}/kalman.ts`, 'error[i] += gain * innovation', 'error[i] += 0.9 * gain * innovation', ORACLE],
  ['the likelihood', `${ROBUST}/filter.ts`, '-(Math.log(expected) +', '-(-Math.log(expected) +', ORACLE],
  ["the smoother's correction", `${ROBUST}/smoothing/adjoint.ts`, 'residual -= page', 'residual += page', ORACLE],
  ["the smoother's variance", `${ROBUST}/smoothing/backward-pass.ts`, '- adjoint.quadratic(', '- 0.9 * adjoint.quadratic(', ORACLE],
  ['the likelihood ratio', `${ROBUST}/hypotheses/likelihood-ratio.ts`, '- Math.log(variance', '+ Math.log(variance', ORACLE],
  ['the stated σ: too small', `${ROBUST}/uncertainty.ts`, 'Math.sqrt(variance)', 'Math.sqrt(variance / 2)', CONSISTENCY],
  ['the stated σ: too large', `${ROBUST}/uncertainty.ts`, 'Math.sqrt(variance)', 'Math.sqrt(variance * 2)', CONSISTENCY],
];

/** How many tests fail. The source is changed as it is loaded, and the file is left alone. */
async function failures(tests: readonly string[], [, file, right, wrong]: Planted | [] = []): Promise<number> {
  const transform = (code: string, id: string): string | null =>
    file && right && wrong && id.endsWith(file) ? code.replace(right, wrong) : null;
  const vitest = await startVitest(
    [...tests],
    { watch: false, reporters: [{}], fsModuleCache: false },
    { plugins: [{ name: 'plant', enforce: 'pre', transform }] },
  );
  const results = vitest.state.getTestModules().flatMap((module) => [...module.children.allTests()]);
  if (results.length === 0) throw new Error(`No test of ${tests.join(', ')} ran.`);
  const failed = results.filter((test) => test.result().state === 'failed').length;
  await vitest.close();
  return failed;
}

if ((await failures([...new Set(PLANTED.map((planted) => planted[4]))])) > 0) {
  throw new Error('The tests fail with no error planted.');
}
let missed = 0;
for (const planted of PLANTED) {
  const [name, file, right, , tests] = planted;
  if (!readFileSync(file, 'utf8').includes(right)) throw new Error(`${file} no longer has "${right}".`);
  const failed = await failures([tests], planted);
  console.log(`${name}: ${failed > 0 ? `found by ${failed}` : 'MISSED'}`);
  missed += Number(failed === 0);
}
console.log(`${PLANTED.length - missed} of ${PLANTED.length} found.`);
process.exitCode = Number(missed > 0);
