import type { Flight } from '../../flight/flight.ts';
import { interpolate } from '../../math/interpolate.ts';
import { lengthOf, type Interval, type VectorSeries } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { powerOf, type PowerSignal } from '../../scenario/compass-correction.ts';
import { controlledFlight } from '../investigation/history/history.ts';
import type { FieldReference } from './reference.ts';
import type { Recording } from './windows.ts';

/** The ground before a takeoff shows the field with the motors at rest. */
const BEFORE_TAKEOFF_S = 10;
/** For this long after a takeoff and before a landing, the ground's steel may still be felt. */
const NEAR_GROUND_S = 3;
const POWER_POINTS = 500;

/** `strengthGauss` is null where the log's unit or place is not known. */
export function recordingOf(
  flight: Flight,
  mag: VectorSeries,
  { attitude }: FieldReference,
  span: Interval,
  strengthGauss: number | null,
): Recording {
  const stretches = stretchesOf(flight, span)
    .map((stretch) => ({
      ...stretch,
      startS: Math.max(stretch.startS, span.startS),
      endS: Math.min(stretch.endS, span.endS),
    }))
    .filter((stretch) => lengthOf(stretch) > 0);
  const [x, y, z] = mag.axes;
  const powerIn = (signal: PowerSignal): Recording['power'][PowerSignal] => {
    const series = powerOf(flight, signal);
    if (!series?.timeS.length) return null;
    const points = Array.from({ length: POWER_POINTS }, (_, i) =>
      interpolate(series, span.startS + (lengthOf(span) * i) / POWER_POINTS),
    ).filter(Number.isFinite);
    const rms = Math.hypot(...points) / Math.sqrt(points.length);
    const varies = Math.max(...points) - Math.min(...points) > 0.1 * rms;
    return varies && points.length > POWER_POINTS / 2 ? { series, rms } : null;
  };
  return {
    mag,
    attitude,
    trustsHeading: true,
    stretches,
    strength: strengthGauss ?? median(x.map((_, i) => Math.hypot(x[i], y[i], z[i]))),
    power: { current: powerIn('current'), throttle: powerIn('throttle') },
  };
}

/** A log that never flew is used whole: a vehicle on wheels, or one turned by hand. */
function stretchesOf(flight: Flight, span: Interval): Recording['stretches'] {
  const flown = controlledFlight(flight);
  if (flown.length === 0) return [{ ...span, onGround: false }];
  return flown.flatMap(({ startS, endS }, i) => {
    const [aloftS, downS] = [Math.min(startS + NEAR_GROUND_S, endS), endS - NEAR_GROUND_S];
    const fromS = Math.max(startS - BEFORE_TAKEOFF_S, i > 0 ? flown[i - 1].endS : -Infinity);
    return [
      { startS: fromS, endS: aloftS, onGround: true },
      { startS: aloftS, endS: downS, onGround: false },
    ];
  });
}
