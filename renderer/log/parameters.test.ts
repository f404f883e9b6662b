import { expect, test } from 'vitest';
import { differs, isCalibration, parameterRows, parameterText } from './parameters.ts';

const logged = (...entries) => entries.map(([name, value, timeS = null]) => ({ name, value, timeS }));

test('a value that is logged again is a change only if it differs', () => {
  const [row] = parameterRows(logged(['A', 1], ['A', 1, 5], ['A', 2, 6], ['A', 1, 7]), []);
  expect(row).toMatchObject({
    value: 1,
    changes: [
      { timeS: 6, value: 2 },
      { timeS: 7, value: 1 },
    ],
  });
});

test('rounding is no difference, but a last bit of a mask or a missing name is', () => {
  const own = logged(['GAIN', Math.fround(0.135)], ['MASK', 2 ** 30], ['OLD', 0], ['UNSET', NaN]);
  const other = logged(['GAIN', 0.135], ['MASK', 2 ** 30 + 1], ['NEW', 0], ['UNSET', NaN]);
  expect(
    parameterRows(own, other)
      .filter(differs)
      .map(({ name }) => name),
  ).toEqual(['MASK', 'NEW', 'OLD']);
});

test('calibration is offsets and counters, not mountings or choices', () => {
  const noise =
    'CAL_MAG0_XOFF CAL_ACC1_ZSCALE COM_FLIGHT_UUID INS_GYR2OFFS_X INS_ACCSCAL_Y COMPASS_OFS3_Z STAT_RUNTIME';
  const settings = 'CAL_MAG0_ROT CAL_MAG0_PRIO INS_GYRO_FILTER COMPASS_USE COMPASS_MOTCT EKF2_MAG_TYPE';
  expect(`${noise} ${settings}`.split(' ').filter(isCalibration).join(' ')).toBe(noise);
});

test('values are shown as they were typed', () => {
  expect([Math.fround(0.1), 2_147_483_647, Math.fround(3.4e38)].map(parameterText)).toEqual([
    '0.1',
    '2147483647',
    '3.4e+38',
  ]);
});
