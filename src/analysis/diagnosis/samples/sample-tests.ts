import type { Flight } from '../../../flight/flight.ts';
import { covers, type Detection, type Instrument } from '../detection.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { findClipping } from './clipping.ts';
import { findDropouts } from './dropouts.ts';
import { usualNoiseOf } from './usual-noise.ts';
import { findNoise } from './noise.ts';
import { findStuck } from './stuck.ts';

/** All that one sensor's samples say by themselves. Each test yields to those before it on the same axis and time. */
export function testSamples(instrument: Instrument, { sensors, segments, armed }: Flight): Detection[] {
  const noise = usualNoiseOf(instrument.series);
  const found = [
    // A redundant sensor is often logged only now and then.
    ...(instrument.source ? [] : findDropouts(instrument, segments)),
    ...findClipping(instrument, noise),
    ...findStuck(instrument, noise, sensors),
    ...findNoise(instrument),
  ];
  const { timeS } = instrument.series;
  // A ground station is sent zeros, or one reading, until the autopilot has started the sensor.
  const isStartingUp = ({ axis, startS, endS }: Detection): boolean =>
    axis === null &&
    startS === timeS[0] &&
    endS < Math.min((armed.at(0)?.startS ?? -Infinity) + THRESHOLDS.episodeGapS, timeS[timeS.length - 1]);
  return found.filter(
    (later, i) => !isStartingUp(later) && !found.slice(0, i).some((earlier) => covers(earlier, later)),
  );
}
