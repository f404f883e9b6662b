import { UNITS, type UnitTable } from './units.ts';

/** What a table can hold. A role is the plain name of a column; the roles of a quantity share a unit. */
export const QUANTITIES = {
  time: { label: 'Time', roles: ['time'], units: UNITS.time },
  gyro: { label: 'Gyro', roles: ['gyro_x', 'gyro_y', 'gyro_z'], units: UNITS.rate },
  accel: { label: 'Accelerometer', roles: ['accel_x', 'accel_y', 'accel_z'], units: UNITS.acceleration },
  mag: { label: 'Magnetometer', roles: ['mag_x', 'mag_y', 'mag_z'], units: null },
  quaternion: { label: 'Quaternion', roles: ['ref_qw', 'ref_qx', 'ref_qy', 'ref_qz'], units: null },
  euler: { label: 'Euler angles', roles: ['ref_roll', 'ref_pitch', 'ref_yaw'], units: UNITS.angle },
  airspeed: { label: 'Airspeed', roles: ['airspeed'], units: UNITS.speed },
  velocity: { label: 'GNSS velocity', roles: ['vel_n', 'vel_e', 'vel_d'], units: UNITS.speed },
  baro_alt: { label: 'Barometric altitude', roles: ['baro_alt'], units: UNITS.length },
  range: { label: 'Downward range', roles: ['range'], units: UNITS.length },
  position: { label: 'Position', roles: ['lat', 'lon'], units: UNITS.angle },
  alt: { label: 'Altitude', roles: ['alt'], units: UNITS.length },
  current: { label: 'Battery current', roles: ['current'], units: UNITS.current },
  landmark: {
    label: 'Landmarks',
    roles: ['landmark_x', 'landmark_y', 'landmark_z', 'landmark_drop'],
    units: UNITS.length,
  },
} as const satisfies Record<string, { label: string; roles: readonly string[]; units: UnitTable | null }>;

export type Quantity = keyof typeof QUANTITIES;
export type Role = (typeof QUANTITIES)[Quantity]['roles'][number];

export const QUANTITY_NAMES = Object.keys(QUANTITIES) as Quantity[];
export const ROLES: readonly Role[] = QUANTITY_NAMES.flatMap((quantity) => rolesOf(quantity));

export function rolesOf(quantity: Quantity): readonly Role[] {
  return QUANTITIES[quantity].roles;
}

export function unitsOf(quantity: Quantity): UnitTable {
  return QUANTITIES[quantity].units ?? {};
}

/** A column's name without what people vary: letter case, spaces and punctuation. */
export function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
