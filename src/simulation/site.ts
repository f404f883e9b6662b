/** Where and when every simulated flight takes place: flat ground, on a summer morning. */
import geomagnetism from 'geomagnetism';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, unit, type Vector3 } from '../math/vector.ts';

export const SITE = {
  latitudeDeg: 46.965,
  longitudeDeg: 7.135,
  altitudeM: 432,
  /** Of the density at sea level. */
  airDensityRatio: 0.959,
  bootUtcMs: Date.UTC(2025, 5, 14, 9, 30),
} as const;

export const TOWARDS_SUN: Vector3 = unit([-0.29, 0.44, -0.85]);

/** From the foot of a mast to the top of a tower, north, east and down. */
export const BETWEEN_LANDMARKS_M: Vector3 = [60, -35, -18];

const EARTH_RADIUS_M = 6_371_000;
const NANOTESLA_PER_GAUSS = 1e5;

export function siteFieldGauss(): Vector3 {
  const model = geomagnetism.model(new Date(SITE.bootUtcMs));
  const { x, y, z } = model.point([SITE.latitudeDeg, SITE.longitudeDeg, SITE.altitudeM / 1000]);
  return [x / NANOTESLA_PER_GAUSS, y / NANOTESLA_PER_GAUSS, z / NANOTESLA_PER_GAUSS];
}

export function latitudeDegAt(northM: number): number {
  return SITE.latitudeDeg + (northM / EARTH_RADIUS_M) * DEGREES_PER_RADIAN;
}

export function longitudeDegAt(eastM: number): number {
  const parallelRadiusM = EARTH_RADIUS_M * Math.cos(SITE.latitudeDeg * RADIANS_PER_DEGREE);
  return SITE.longitudeDeg + (eastM / parallelRadiusM) * DEGREES_PER_RADIAN;
}

/** In the standard atmosphere. */
export function pressurePaAt(altitudeM: number): number {
  return 101_325 * (1 - altitudeM / 44_330.8) ** 5.25588;
}
