import { angleCurves } from '../../analysis/curves/angles.ts';
import { makeCurve, type Curve } from '../../analysis/curves/curve.ts';
import type { ListedTopic } from '../../analysis/plots/catalogue.ts';
import { LogSignals } from '../../analysis/plots/log-signals.ts';
import { trackOf, type Track } from '../../analysis/track.ts';
import { AXES, type VectorSensor } from '../../faults/fault.ts';
import { readPosition, readReference } from '../../flight/build.ts';
import type { Log } from '../../formats/log.ts';
import { getOutsideReference } from '../../library/outside-references.ts';
import type { CurveRef, OfFlight } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export type StoredCurveRef = Exclude<CurveRef, { kind: 'replay' | 'independent' }>;

const signalsByLog = new WeakMap<Log, LogSignals>();

function signalsOf(log: Log): LogSignals {
  const signals = signalsByLog.get(log) ?? new LogSignals(log);
  signalsByLog.set(log, signals);
  return signals;
}

/** The curve asked for and those that come with it, by name. One that does not exist is left out. */
export async function loadCurves(ref: StoredCurveRef, { workspace }: TaskContext): Promise<Record<string, Curve>> {
  const log = await workspace.log(ref.flightId);
  if (ref.kind === 'signal') return { signal: signalsOf(log).curve(ref) };
  if (ref.kind === 'channel') {
    const [sensor, axis] = ref.channel.split('.');
    const series = (await workspace.flight(ref.flightId, {})).sensors[sensor as VectorSensor];
    return series ? { channel: makeCurve(series.timeS, series.axes[AXES.findIndex((name) => name === axis)]) } : {};
  }
  const outside = ref.source ? getOutsideReference(await workspace.library(), ref.flightId, ref.source) : null;
  const reference = outside ?? readReference(log, ref.source);
  return reference ? angleCurves(reference) : {};
}

export async function listStandardTopics({ flightId }: OfFlight, { workspace }: TaskContext): Promise<ListedTopic[]> {
  return signalsOf(await workspace.log(flightId)).listStandardTopics();
}

export async function loadTrack({ flightId }: OfFlight, { workspace }: TaskContext): Promise<Track | null> {
  const position = readPosition(await workspace.log(flightId));
  return position && trackOf(position);
}
