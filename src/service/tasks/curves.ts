import { angleCurves } from '../../analysis/curves/angles.ts';
import { makeCurve, type Curve } from '../../analysis/curves/curve.ts';
import { trackOf, type Track } from '../../analysis/track.ts';
import { AXES, type VectorSensor } from '../../faults/fault.ts';
import { readPosition, readReference } from '../../flight/build.ts';
import { getOutsideReference } from '../../library/outside-references.ts';
import type { CurveRef, OfFlight } from '../protocol.ts';
import { readSignal } from '../signals.ts';
import type { TaskContext } from './task.ts';

export type StoredCurveRef = Exclude<CurveRef, { kind: 'replay' }>;

/** The curve asked for and those that come with it, by name. One that does not exist is left out. */
export async function loadCurves(ref: StoredCurveRef, { workspace }: TaskContext): Promise<Record<string, Curve>> {
  const log = await workspace.log(ref.flightId);
  if (ref.kind === 'signal') {
    const signal = readSignal(log, ref);
    return signal ? { signal: makeCurve(signal.timeS, signal.values) } : {};
  }
  if (ref.kind === 'channel') {
    const [sensor, axis] = ref.channel.split('.');
    const series = (await workspace.flight(ref.flightId, {})).sensors[sensor as VectorSensor];
    return series ? { channel: makeCurve(series.timeS, series.axes[AXES.findIndex((name) => name === axis)]) } : {};
  }
  const outside = ref.source ? getOutsideReference(await workspace.library(), ref.flightId, ref.source) : null;
  const reference = outside ?? readReference(log, ref.source);
  return reference ? angleCurves(reference) : {};
}

export async function loadTrack({ flightId }: OfFlight, { workspace }: TaskContext): Promise<Track | null> {
  const position = readPosition(await workspace.log(flightId));
  return position && trackOf(position);
}
