import type { Position } from '../flight/flight.ts';
import { RADIANS_PER_DEGREE } from '../math/vector.ts';

const MOST_POINTS = 3000;
const METRES_PER_DEGREE = 6_371_000 * RADIANS_PER_DEGREE;

/** The path over the ground, in metres from its first point, in at most a few thousand points. */
export interface Track {
  readonly timeS: Float64Array;
  readonly northM: Float32Array;
  readonly eastM: Float32Array;
  readonly originLatitudeDeg: number;
  readonly originLongitudeDeg: number;
}

export function trackOf({ timeS, latitudeDeg, longitudeDeg }: Position): Track | null {
  const stride = Math.ceil(timeS.length / MOST_POINTS);
  const rows: number[] = [];
  for (let row = 0; row < timeS.length; row += stride) {
    if (Number.isFinite(latitudeDeg[row] + longitudeDeg[row])) rows.push(row);
  }
  if (rows.length === 0) return null;

  const [originLatitudeDeg, originLongitudeDeg] = [latitudeDeg[rows[0]], longitudeDeg[rows[0]]];
  const metresPerDegreeEast = METRES_PER_DEGREE * Math.cos(originLatitudeDeg * RADIANS_PER_DEGREE);
  const degreesEast = (row: number): number => ((longitudeDeg[row] - originLongitudeDeg + 540) % 360) - 180;
  return {
    timeS: Float64Array.from(rows, (row) => timeS[row]),
    northM: Float32Array.from(rows, (row) => (latitudeDeg[row] - originLatitudeDeg) * METRES_PER_DEGREE),
    eastM: Float32Array.from(rows, (row) => degreesEast(row) * metresPerDegreeEast),
    originLatitudeDeg,
    originLongitudeDeg,
  };
}
