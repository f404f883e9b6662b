import { expect, test } from 'vitest';
import { unitOfField } from './field-units.ts';

const unitOf = (name, field, others = []) =>
  unitOfField({ format: 'ulog', metadata: {} }, { name, fields: others.map((name) => ({ name })) }, field);

test.each([
  ['sensor_combined', 'gyro_rad[1]', 'rad/s'],
  ['sensor_combined', 'accelerometer_m_s2[0]', 'm/s²'],
  ['sensor_combined', 'gyro_integral_dt', ''],
  ['vehicle_gps_position', 'cog_rad', 'rad'],
  ['vehicle_gps_position', 'alt', ''],
  ['vehicle_local_position', 'vz', 'm/s'],
  ['sensor_mag', 'x', 'gauss'],
  ['manual_control_setpoint', 'x', ''],
  ['ATT', 'DesRoll', 'deg'],
])('%s.%s is in "%s"', (topic, name, unit) => {
  expect(unitOf(topic, { name })).toBe(unit);
});

test("sdlog2's angles are in radians, and a stated unit wins", () => {
  expect(unitOf('ATT', { name: 'Roll' }, ['RollRate'])).toBe('rad');
  expect(unitOf('IMU', { name: 'GyrX', unit: 'deg/s' })).toBe('deg/s');
});

test('a plain table has the units of its mapping', () => {
  const mapping = JSON.stringify({ columns: { gyro_x: 'GyrX', accel_x: 'ax', mag_x: 'mx' }, units: { gyro: 'deg/s' } });
  const units = ['GyrX', 'ax', 'mx'].map((name) => unitOfField({ format: 'csv', metadata: { mapping } }, {}, { name }));
  expect(units).toEqual(['deg/s', 'm/s²', '']);
});
