import { InputError } from '../base/errors.ts';
import type { Flight } from '../flight/flight.ts';
import { interpolate } from '../math/interpolate.ts';
import type { Series, VectorSeries } from '../math/series.ts';
import { dot, scaled, subtract, type Vector3 } from '../math/vector.ts';

export const POWER_SIGNALS = ['current', 'throttle'] as const;
export type PowerSignal = (typeof POWER_SIGNALS)[number];

/** The true field `delayS` before a sample is `matrix (sample − offset − perUnit × power)`, in the sample's unit. */
export interface CompassCorrection {
  /** By rows. */
  readonly matrix: readonly [Vector3, Vector3, Vector3];
  readonly offset: Vector3;
  /** For each ampere, or at full throttle. */
  readonly interference?: { readonly signal: PowerSignal; readonly perUnit: Vector3 };
  readonly delayS: number;
}

export function powerOf(flight: Flight, signal: PowerSignal): Series | null {
  return signal === 'current' ? flight.current : (flight.autopilot?.throttle ?? null);
}

export function correctSample(
  { matrix, offset, interference }: CompassCorrection,
  sample: Vector3,
  power: number,
): Vector3 {
  const centred = subtract(subtract(sample, offset), scaled(interference?.perUnit ?? [0, 0, 0], power));
  return [dot(matrix[0], centred), dot(matrix[1], centred), dot(matrix[2], centred)];
}

/** The last one asked for, since a flight is replayed many times with one correction. */
const corrected = new WeakMap<Flight, { key: string; flight: Flight }>();

/** The flight as it would have been logged with the compass corrected. */
export function withCorrectedCompass(flight: Flight, correction: CompassCorrection | undefined): Flight {
  const { mag } = flight.sensors;
  if (!correction || !mag) return flight;
  const key = JSON.stringify(correction);
  const kept = corrected.get(flight);
  if (kept?.key === key) return kept.flight;
  const sensors = { ...flight.sensors, mag: correctSeries(flight, mag, correction) };
  const made = { ...flight, sensors, magCalibrated: true };
  corrected.set(flight, { key, flight: made });
  return made;
}

function correctSeries(flight: Flight, mag: VectorSeries, correction: CompassCorrection): VectorSeries {
  const signal = correction.interference?.signal;
  const power = signal && powerOf(flight, signal);
  if (power === null) {
    throw new InputError(
      `The compass correction needs the ${signal}, which this log lacks. Calibrate this log instead.`,
    );
  }
  const timeS = mag.timeS.map((atS) => atS - correction.delayS);
  const [x, y, z] = mag.axes.map((axis) => axis.slice());
  for (let i = 0; i < timeS.length; i++) {
    [x[i], y[i], z[i]] = correctSample(correction, [x[i], y[i], z[i]], power ? interpolate(power, timeS[i]) : 0);
  }
  return { timeS, axes: [x, y, z] };
}
