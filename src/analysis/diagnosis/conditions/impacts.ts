/** Blows, and the falls that come before them. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, typicalStepS, type Series } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import { extremes, NO_SAMPLES, peakLengths } from '../blocks.ts';
import { charted, type Chart, type ChartedFinding } from '../chart.ts';
import { hasFailed, type Detection } from '../detection.ts';
import { clusters, farApart, hull, largest, padded, runsWhere, valuesIn, type Run } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';

const { notableG, seriousG, contrast, longestS, baseShare, pastS, apartS } = THRESHOLDS.impact;
const PEAK_BLOCK_S = 0.02;

function peakLoad({ sensors: { accel } }: Flight): Series {
  return accel
    ? peakLengths(accel, Math.ceil(PEAK_BLOCK_S / typicalStepS(accel.timeS)) || 1, 1 / GRAVITY_M_S2)
    : NO_SAMPLES;
}

export function findBlows(
  flight: Flight,
  detections: readonly Detection[],
  load = peakLoad(flight),
): (Run & { peakG: number })[] {
  const dead = detections.filter(({ undoing }) => !undoing);
  return runsWhere(load.timeS, (i) => load.values[i] > notableG)
    .map((run) => ({ ...run, peakG: extremes(load.values, run.first, run.end)[1] }))
    .filter((blow) => isSudden(load, blow, blow.peakG) && !hasFailed(dead, 'accel', blow));
}

export function findImpacts(flight: Flight, detections: readonly Detection[]): ChartedFinding[] {
  const load = peakLoad(flight);
  return farApart(findBlows(flight, detections, load)).map((group) => {
    const interval = hull(group);
    const { peakG, startS } = largest(group, (blow) => blow.peakG);
    const count = clusters(group, apartS).length;
    const title = `${count === 1 ? 'Impact of' : 'Impacts of up to'} ${amountText(peakG, 'g')}`;
    const evidence =
      `The accelerometer read a sudden ${amountText(peakG, 'g')} at ${secondsText(startS)}` +
      `${count > 1 ? `, the hardest of ${countOf(count, 'blow')} ${spanText(interval)}` : ''}. ` +
      'That is a knock, a hard landing or a collision, and the true peak may lie between two samples.';
    const severity = peakG > seriousG ? 'warning' : 'note';
    return charted(interval, { channel: 'accel', kind: 'impact', severity, title, evidence }, loadChart(load));
  });
}

function isSudden(load: Series, blow: Run, peakG: number): boolean {
  const [baseG] = extremes(load.values, Math.max(0, blow.first - 2), blow.end);
  const past = valuesIn(load, { startS: blow.startS - pastS, endS: blow.startS - longestS / 2 });
  return lengthOf(blow) < longestS && baseG < baseShare * peakG && peakG > contrast * quantile(past, 0.9);
}

/** `load` is in g, in blocks that are long enough for vibration to cancel. */
export function findFalls({ vehicle }: Flight, load: Series, detections: readonly Detection[]): ChartedFinding[] {
  const falls = runsWhere(load.timeS, (i) => load.values[i] < THRESHOLDS.manoeuvre.freeFallG)
    .filter(({ first, end }) => end - first >= THRESHOLDS.leastSamples)
    .map((run) => padded(run, typicalStepS(load.timeS) / 2))
    .filter((fall) => !hasFailed(detections, 'accel', fall));
  return farApart(falls).map((group) => {
    const fall = largest(group, lengthOf);
    const onRotors = vehicle.motion === 'multirotor' || vehicle.motion === 'helicopter';
    const evidence =
      `The accelerometer read only ${amountText(median(valuesIn(load, fall)), 'g')} for ${secondsText(lengthOf(fall))}, ${spanText(fall)}` +
      `${group.length > 1 ? `, the longest of ${group.length} such times` : ''}. That is a fall` +
      (onRotors ? ': the rotors gave little thrust, whether by command or by failure.' : '.');
    const severity = onRotors ? 'warning' : 'note';
    const wording = { channel: 'accel', kind: 'hard-manoeuvre', severity, title: 'Free fall', evidence } as const;
    return charted(fall, wording, loadChart(load));
  });
}

export function loadChart(load: Series): Chart {
  return { title: 'Specific force', unit: 'g', lines: [{ label: 'Accelerometer', role: 'measured', ...load }] };
}
