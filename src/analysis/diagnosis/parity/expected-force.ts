/** What GNSS says of the specific force, in terms that need no attitude. */
import { indexAtOrAfter, type VectorSeries } from '../../../math/series.ts';
import { cross, GRAVITY_M_S2, norm, unit, type Vector3 } from '../../../math/vector.ts';
import { smoothVectors, TICK_S, timeOfTick, type Clock } from './clock.ts';

const GNSS_LAG_S = 0.15;
const LONGEST_GNSS_STEP_S = 1.5;

export interface ExpectedForce {
  /** Its length at each tick, in m/s². NaN where GNSS cannot say. */
  readonly strength: Float32Array;
  /** The length of the acceleration, in m/s². */
  readonly acceleration: Float32Array;
  /**
   * Where "up" is, three numbers a tick: along the force, along force × field, and along the third axis of that
   * triad. The body can build the same triad from its own sensors. NaN without a field.
   */
  readonly up: Float32Array;
}

export function expectedForce(gnss: VectorSeries | null, field: Vector3 | null, clock: Clock): ExpectedForce {
  const column = (width: number): Float32Array => new Float32Array(width * clock.ticks).fill(NaN);
  const expected = { strength: column(1), acceleration: column(1), up: column(3) };
  if (!gnss) return expected;
  const smooth = new Float64Array(3 * clock.ticks);
  smoothVectors(accelerationByTick(gnss, clock), smooth);
  for (let tick = 0; tick < clock.ticks; tick++) {
    const [north, east, down] = smooth.subarray(3 * tick, 3 * tick + 3);
    const force: Vector3 = [north, east, down - GRAVITY_M_S2];
    expected.strength[tick] = norm(force);
    expected.acceleration[tick] = norm([north, east, down]);
    if (!field) continue;
    const along = unit(force);
    const across = unit(cross(along, field));
    expected.up.set([-along[2], -across[2], -cross(along, across)[2]], 3 * tick);
  }
  return expected;
}

function accelerationByTick({ timeS, axes }: VectorSeries, clock: Clock): Float64Array {
  const velocity = (axis: number, tick: number): number => {
    const atS = timeOfTick(clock, tick) + GNSS_LAG_S;
    const next = indexAtOrAfter(timeS, atS);
    const stepS = timeS[next] - timeS[next - 1];
    if (!(stepS <= LONGEST_GNSS_STEP_S)) return NaN;
    return axes[axis][next] - ((axes[axis][next] - axes[axis][next - 1]) * (timeS[next] - atS)) / stepS;
  };
  return Float64Array.from({ length: 3 * clock.ticks }, (_, i) => {
    const tick = Math.floor(i / 3);
    return (velocity(i % 3, tick + 1) - velocity(i % 3, tick)) / TICK_S;
  });
}
