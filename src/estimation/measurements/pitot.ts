import type { Series, VectorSeries } from '../../math/series.ts';
import type { ScalarChannel } from '../scalars.ts';
import { BODY_AXES, latestAt, latestVectorAt, slowerTimes, varyingTrack } from './tracks.ts';

/** Slower than this, the direction of travel is noise and a pitot tube reads little but wind. */
const LEAST_SPEED_M_S = 5;

/** Airspeed as the nose's component of the GNSS velocity. An estimator that knows the wind takes it from `b`. */
export function pitotScalar(airspeed: Series, gnss: VectorSeries): ScalarChannel {
  const timeS = slowerTimes(airspeed.timeS, gnss.timeS);
  const velocity = latestVectorAt(gnss, timeS);
  const [north, east, down] = velocity;
  const y = latestAt(airspeed.timeS, airspeed.values, timeS).map((speed, i) =>
    Math.hypot(north[i], east[i], down[i]) >= LEAST_SPEED_M_S ? speed : NaN,
  );
  return { id: 'pitot', kind: 'pitot', timeS, y, a: BODY_AXES[0], b: varyingTrack(velocity) };
}
