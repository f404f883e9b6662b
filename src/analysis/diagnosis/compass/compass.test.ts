import { expect, it } from 'vitest';
import { withBadCompass } from '../../calibration/testing/bad-compass.ts';
import { diagnosedFile, faultsOf, ofKind, QUAD_LOG } from '../testing/cases.ts';

it.each([
  ['a quarter', ([x, y, z]) => [y, -x, z]],
  ['an eighth of a', ([x, y, z]) => [Math.SQRT1_2 * (x + y), Math.SQRT1_2 * (y - x), z]],
  ['half a', ([x, y, z]) => [-x, -y, z]],
])('finds a compass that is mounted %s turn round, and blames no other sensor', async (_, misread) => {
  const diagnosis = await diagnosedFile(withBadCompass(QUAD_LOG, misread));
  expect(faultsOf(diagnosis)).toMatchObject([{ channel: 'mag', title: 'Compass mounted the wrong way round' }]);
});

it('names interference that is proportional to the current, with its size', async () => {
  const diagnosis = await diagnosedFile(
    withBadCompass(QUAD_LOG, ([x, y, z], { current }) => [x + 6 * current, y, z - 8 * current]),
  );
  expect(faultsOf(diagnosis)).toEqual([]);
  expect(ofKind(diagnosis, 'magnetic-disturbance')).toMatchObject([
    {
      title: 'Compass interference from the battery current',
      evidence: expect.stringMatching(/by 0\.00(5[5-9]|6[0-5]?), .* and −0\.00(7[5-9]|8[0-5]?) gauss/),
    },
  ]);
});

it('takes an offset that was always there for a poor calibration, not a fault', async () => {
  const diagnosis = await diagnosedFile(QUAD_LOG, ['mag.x:bias=0.18']);
  expect(faultsOf(diagnosis)).toEqual([]);
  expect(diagnosis.findings[0]).toMatchObject({
    title: 'Compass offsets are wrong',
    evidence: expect.stringMatching(/of 0\.1[789],/),
  });
});

it.each([
  ['x', 'warning'],
  ['z', 'note'],
])('judges an offset of mag %s by how far it turns the heading: a %s', async (axis, severity) => {
  const diagnosis = await diagnosedFile(QUAD_LOG, [`mag.${axis}:bias=0.1`]);
  expect(ofKind(diagnosis, 'magnetic-disturbance')).toMatchObject([{ title: 'Compass offsets are wrong', severity }]);
});
