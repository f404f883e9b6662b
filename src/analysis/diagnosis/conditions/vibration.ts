import { listOf, secondsText } from '../../../base/words.ts';
import { AXES } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import { totalS } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { seriesOfAxis } from '../blocks.ts';
import { charted, type ChartedFinding, type ChartLine } from '../chart.ts';
import type { Detection } from '../detection.ts';
import { hull, overlapS, runsWhere } from '../intervals.ts';
import { scatterOf } from '../samples/usual-noise.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, sentences, spanText } from '../wording.ts';

const { handheldMS2, vehicleMS2, seriousMS2, spanS } = THRESHOLDS.vibration;

/** One finding for the whole flight. An axis that scatters by itself has been reported as noisy already. */
export function findVibration({ sensors, vehicle }: Flight, detections: readonly Detection[]): ChartedFinding[] {
  if (!sensors.accel) return [];
  const scatter = scatterOf(sensors.accel);
  const notable = vehicle.motion === 'handheld' ? handheldMS2 : vehicleMS2;
  const noisy = detections.filter(({ instrument, kind }) => instrument.sensor === 'accel' && kind === 'noisy');
  const spells = runsWhere(scatter.timeS, (i) => scatter.axes.some((levels) => levels[i] > notable))
    .map((run) => ({ ...run, ...scatter.spanOf(run) }))
    .filter(({ first, end }) => end - first >= THRESHOLDS.leastSamples)
    .filter((spell) => !noisy.some((found) => overlapS(found, spell) > 0));
  if (totalS(spells) < spanS) return [];

  const levels = scatter.axes.map((values) =>
    median(spells.flatMap(({ first, end }) => [...values.subarray(first, end)])),
  );
  const serious = Math.max(...levels) > seriousMS2;
  const wording = {
    channel: 'accel',
    kind: 'vibration',
    severity: serious ? 'warning' : 'note',
    title: serious ? 'Strong vibration' : 'Moderate vibration',
    evidence: sentences(
      `For ${secondsText(totalS(spells))} ${spanText(hull(spells))}, the accelerometer shook by about`,
      `${listOf(levels.map((level) => amountText(level)))} m/s² from sample to sample on X, Y and Z.`,
      'No axis turned noisy by itself, so this is vibration and not a failed sensor.',
      serious && 'At this level it can clip the sensor and pull the attitude.',
    ),
  } as const;
  const lines = levels.map((level, axis): ChartLine => {
    const role = level === Math.max(...levels) ? 'measured' : 'context';
    return { label: `Along ${AXES[axis].toUpperCase()}`, role, ...seriesOfAxis(scatter, axis) };
  });
  return [charted(hull(spells), wording, { title: 'Vibration of the accelerometer', unit: 'm/s²', lines })];
}
