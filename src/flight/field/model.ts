import geomagnetism from 'geomagnetism';
import { clamp, median } from '../../math/statistics.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import type { Position } from '../flight.ts';

/** The editions of the World Magnetic Model that the library holds cover these dates. */
const COVERED_MS = [Date.UTC(2015, 0), Date.UTC(2029, 10)];
/** For a log without a date. Not today's, so that a result repeats. */
const ASSUMED_MS = Date.UTC(2022, 6);
const FIXES = 501;
const GAUSS_PER_NANOTESLA = 1e-5;

export interface ModelField {
  readonly strengthGauss: number;
  readonly dipRad: number;
  readonly declinationRad: number;
  /** The year that the model was taken at, and whether that is the flight's. */
  readonly year: number;
  readonly onDate: boolean;
}

/** The field near sea level: a kilometre of height weakens it by only 0.05%. */
export function modelField(position: Position, utcMs: number | null): ModelField {
  const dateMs = clamp(utcMs ?? ASSUMED_MS, COVERED_MS[0], COVERED_MS[1]);
  const place = [position.latitudeDeg, position.longitudeDeg].map((anglesDeg) => median(anglesDeg.slice(0, FIXES)));
  const date = new Date(dateMs);
  const { f, incl, decl } = geomagnetism.model(date).point(place);
  return {
    strengthGauss: f * GAUSS_PER_NANOTESLA,
    dipRad: incl * RADIANS_PER_DEGREE,
    declinationRad: decl * RADIANS_PER_DEGREE,
    year: date.getUTCFullYear(),
    onDate: dateMs === utcMs,
  };
}
