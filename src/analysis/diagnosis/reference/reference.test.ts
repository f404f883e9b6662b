import { expect, it } from 'vitest';
import { fromEuler, multiply } from '../../../math/quaternion.ts';
import { quaternionAt } from '../../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import { diagnosed, ofKind, quad, swell } from '../testing/cases.ts';

/** The flight with an autopilot whose attitude is off by a roll in the body and a yaw in the world. */
function withAutopilot(errorDeg, resetsS = []) {
  const { timeS } = quad.reference;
  const quaternions = new Float32Array(4 * timeS.length);
  timeS.forEach((atS, i) => {
    const [roll, yaw] = errorDeg(atS).map((angle) => angle * RADIANS_PER_DEGREE);
    quaternions.set(
      multiply(multiply(fromEuler(0, 0, yaw), quaternionAt(quad.reference, i)), fromEuler(roll, 0, 0)),
      4 * i,
    );
  });
  return {
    ...quad,
    reference: { timeS, quaternions, resetsS, source: { id: 'own', label: 'Autopilot', kind: 'autopilot' } },
  };
}

it('does not count a mounting trim or a constant heading offset', () => {
  expect(diagnosed(withAutopilot(() => [8, 175])).findings).toEqual([]);
});

it('finds where the tilt differs, beside a trim', () => {
  const diagnosis = diagnosed(withAutopilot((timeS) => [4 + 25 * swell(timeS, 40, 50), 0]));
  expect(diagnosis.findings).toMatchObject([
    { kind: 'reference-divergence', severity: 'warning', start: expect.closeTo(40.3, 0), end: expect.closeTo(49.7, 0) },
  ]);
  expect(diagnosis.summary).toMatch(/^Something is wrong, though no sensor could be singled out/);
  expect(diagnosis.findings[0].evidence).toMatch(/tilt differed .* reached 2[456]°/);
});

it('finds a heading that drifts until it is reset, and the size of the reset', () => {
  const diagnosis = diagnosed(withAutopilot((timeS) => [0, timeS > 40 && timeS < 60 ? 2 * (timeS - 40) : 0], [60]));
  expect(ofKind(diagnosis, 'reference-divergence')).toMatchObject([
    { end: expect.closeTo(60, 0), title: expect.stringContaining('heading') },
  ]);
  expect(ofKind(diagnosis, 'reference-reset')).toMatchObject([
    { start: 60, severity: 'warning', evidence: expect.stringMatching(/jumped by (39|40|41)° in heading/) },
  ]);
});
