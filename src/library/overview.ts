import { ANGLES, angleCurves } from '../analysis/curves/angles.ts';
import { envelopeOf, type Envelope } from '../analysis/curves/envelope.ts';
import type { AttitudeSeries } from '../math/series.ts';
import { getDocument, putDocument } from './documents.ts';
import type { Library } from './library.ts';

const WIDTH = 500;

/** Keeps a coarse picture of the reference, so that a flight of any length has a chart the moment it opens. */
export function putOverview(library: Library, flightId: number, reference: AttitudeSeries | null): void {
  const packed = (reference ? coarseAngles(reference) : []).map(({ timeS, values }) => ({
    stepsMs: Array.from(timeS, (atS, i) => Math.round(1000 * atS) - Math.round(1000 * (timeS[i - 1] ?? 0))),
    centidegrees: Array.from(values, (angleDeg) => (Number.isNaN(angleDeg) ? null : Math.round(100 * angleDeg))),
  }));
  putDocument(library, flightId, 'overview', packed);
}

/** Roll, pitch and yaw; empty ones without a reference. */
export function getOverview(library: Library, flightId: number): Envelope[] {
  const packed = getDocument(library, flightId, 'overview');
  return ANGLES.map((_, angle) => {
    const { stepsMs = [], centidegrees = [] } = packed.at(angle) ?? {};
    let atMs = 0;
    return {
      timeS: Float64Array.from(stepsMs, (stepMs) => (atMs += stepMs) / 1000),
      values: Float32Array.from(centidegrees, (value) => (value ?? NaN) / 100),
    };
  });
}

function coarseAngles(reference: AttitudeSeries): Envelope[] {
  const whole = { startS: reference.timeS[0], endS: reference.timeS[reference.timeS.length - 1] };
  const curves = angleCurves(reference);
  return ANGLES.map((angle) => envelopeOf(curves[angle], whole, WIDTH));
}
