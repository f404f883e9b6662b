import { secondsText } from '../base/words.ts';
import type { Flight } from '../flight/flight.ts';
import { indexAtOrAfter, type Series, type VectorSeries } from '../math/series.ts';
import { EFFECTS } from './effects.ts';
import type { Fault } from './fault.ts';
import { formatFault } from './grammar.ts';
import { axisOf, sensorOf } from './kinds.ts';
import type { UndoLog } from './undo-log.ts';

/**
 * The flight as its sensors would have recorded it with these faults, applied in order. Only the axes that change are
 * copied; with `undoLog` none is, and `flight` itself holds the faults until they are restored. A fault that touches
 * no sample adds a warning.
 */
export function applyFaults(flight: Flight, faults: readonly Fault[], seed: number, undoLog?: UndoLog): Flight {
  if (faults.length === 0) return flight;
  const copies = new Map<string, Float32Array>();
  const warnings = [...flight.warnings];
  let { sensors } = flight;

  for (const fault of faults) {
    const sensor = sensorOf(fault.channel);
    const series = sensors[sensor];
    const timeS = series?.timeS ?? new Float64Array();
    const first = indexAtOrAfter(timeS, fault.startS ?? -Infinity);
    const end = indexAtOrAfter(timeS, fault.endS ?? Infinity);
    if (!series || first >= end) {
      warnings.push(`The fault ${formatFault(fault)} changes nothing: ${whyUntouched(sensor, timeS)}.`);
      continue;
    }
    const startS = Math.max(fault.startS ?? -Infinity, timeS[0]);
    const label = `${fault.channel} ${fault.kind} ${first}`;
    const failed = mapAxes(series, (original, axis) => {
      if ((axisOf(fault.channel) ?? axis) !== axis) return original;
      undoLog?.save(original.subarray(first, end));
      const values = undoLog ? original : (copies.get(`${sensor} ${axis}`) ?? original.slice());
      copies.set(`${sensor} ${axis}`, values);
      EFFECTS[fault.kind]({ timeS, values, first, end, startS, seed, label, axis }, fault.value ?? NaN);
      return values;
    });
    sensors = { ...sensors, [sensor]: failed };
  }
  return { ...flight, sensors, warnings };
}

function mapAxes(
  series: Series | VectorSeries,
  map: (values: Float32Array, axis: number) => Float32Array,
): Series | VectorSeries {
  if ('values' in series) return { timeS: series.timeS, values: map(series.values, 0) };
  const [x, y, z] = series.axes.map(map);
  return { timeS: series.timeS, axes: [x, y, z] };
}

function whyUntouched(sensor: string, timeS: Float64Array): string {
  if (timeS.length === 0) return `this log has no ${sensor} samples`;
  const [from, to] = [timeS[0], timeS[timeS.length - 1]].map(secondsText);
  return `no ${sensor} sample falls in its interval (they run from ${from} to ${to} on the log's clock)`;
}
