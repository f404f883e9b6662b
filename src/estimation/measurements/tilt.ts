import type { Series } from '../../math/series.ts';
import type { ScalarChannel } from '../scalars.ts';
import { DOWN, latestAt, slowerTimes } from './tracks.ts';

const GROUND_FIX_S = 1;
/** Lower than this, the barometer's error is as large as the height. */
const LEAST_RANGE_M = 2;

/**
 * The paper's `cos ψ = h/r`, multiplied out to `h = (r e₃)ᵀ Rᵀ e₃`: in metres its noise is the barometer's at any
 * height. The ground is taken to be flat, and the aircraft level during the first second in which both sensors report.
 */
export function tiltScalar(baro: Series, range: Series): ScalarChannel {
  const timeS = slowerTimes(range.timeS, baro.timeS);
  const altitudeM = latestAt(baro.timeS, baro.values, timeS);
  const rangeM = latestAt(range.timeS, range.values, timeS);
  const heightM = new Float32Array(timeS.length).fill(NaN);
  const beam = new Float64Array(3 * timeS.length);
  let [groundSumM, groundCount, fixEndS] = [0, 0, Infinity];
  for (let i = 0; i < timeS.length; i++) {
    if (!Number.isFinite(altitudeM[i] + rangeM[i])) continue;
    if (groundCount === 0) fixEndS = timeS[i] + GROUND_FIX_S;
    if (timeS[i] < fixEndS) {
      groundSumM += altitudeM[i] - rangeM[i];
      groundCount++;
    } else if (rangeM[i] >= LEAST_RANGE_M) {
      heightM[i] = altitudeM[i] - groundSumM / groundCount;
      beam[3 * i + 2] = rangeM[i];
    }
  }
  return { id: 'tilt', kind: 'tilt', timeS, y: heightM, a: { values: beam, stride: 3 }, b: DOWN };
}
