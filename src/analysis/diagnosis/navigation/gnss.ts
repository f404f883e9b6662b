/** A receiver takes its position from ranges and its velocity from Doppler shifts, so each checks the other. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Flight, Position } from '../../../flight/flight.ts';
import { lengthOf, typicalStepS, type Series, type VectorSeries } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import { resampled, seriesOfAxis } from '../blocks.ts';
import type { ChartedFinding } from '../chart.ts';
import { farApart, hull, largest, overlapS, runsWhere, valuesIn } from '../intervals.ts';
import { constantRuns } from '../samples/usual-noise.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { findingOf, findLosses, type Symptom } from './scalar-sensor.ts';

const { jumpM, sureJumpM, velocityMS, spanS, clockErrorS, jumpRatio, speedShare } = THRESHOLDS.gnss;
const METRES_PER_DEGREE = 6_371_000 * RADIANS_PER_DEGREE;

export function testGnss(flight: Flight): ChartedFinding[] {
  const { gnss } = flight.sensors;
  if (!gnss) return [];
  const speed = { timeS: gnss.timeS, values: gnss.axes[0].map((north, i) => Math.hypot(north, gnss.axes[1][i])) };
  const losses = findLosses('gnss', flight, speed);
  const { position } = flight;
  if (!position) return losses;
  const { timeS } = position;
  const stepS = typicalStepS(timeS);
  const [step, span] = [1, Math.ceil(spanS / stepS) || 1].map((fixes) => compare(position, gnss, fixes));
  const reported = resampled(speed, timeS);
  const allowedM = (i: number): number => jumpM + clockErrorS * reported[i] + velocityMS * (timeS[i] - timeS[i - 1]);
  const errorM = step.error.values.map((error, i) => error * (timeS[i] - timeS[i - 1]));
  // A jump stands alone. An error of velocity goes on from fix to fix.
  const jumps = runsWhere(
    timeS,
    (i) => errorM[i] > allowedM(i) && errorM[i] > jumpRatio * Math.min(errorM[i - 1] || 0, errorM[i + 1] || 0),
  ).map((run) => ({ ...run, sizeM: errorM[run.first] }));
  const spells = runsWhere(
    timeS,
    (i) =>
      span.error.values[i] > velocityMS + speedShare * span.speed.values[i] && step.error.values[i] > velocityMS / 2,
  )
    .map((run) => ({ ...run, startS: run.startS - spanS / 2 }))
    .filter((run) => lengthOf(run) > 2 * spanS);
  const held = constantRuns(gnss.timeS, speed.values, THRESHOLDS.stuck.samples, THRESHOLDS.stuck.slowSensorS);

  const symptoms = [
    ...farApart(jumps).map((group): Symptom => {
      const [[first], { sizeM }] = [group, largest(group, (jump) => jump.sizeM)];
      const more = `: the first of ${countOf(group.length, 'jump')} of up to ${amountText(sizeM, 'm')} ${spanText(hull(group))}`;
      const evidence = `The GNSS position jumped by ${amountText(first.sizeM, 'm')} at ${secondsText(first.startS)}, from one fix to the next, beyond what its own velocity accounts for${group.length > 1 ? more : ''}.`;
      const doubt = sizeM < sureJumpM && 'A sound receiver may do that as satellites come and go.';
      return { ...hull(group), kind: 'bias', title: 'GNSS position jumped', evidence, doubt };
    }),
    ...farApart(spells).map((group): Symptom => {
      const [longest, interval] = [largest(group, lengthOf), hull(group)];
      const isHeld = held.some((run) => overlapS(run, longest) > lengthOf(longest) / 2);
      const evidence = `The GNSS velocity ${isHeld ? 'held one value, and ' : ''}differed from the change of its own position by ${amountText(median(valuesIn(span.error, longest)), 'm/s')} ${spanText(interval)}.`;
      const title = isHeld ? 'GNSS velocity stuck' : 'GNSS velocity and position disagree';
      return { ...interval, kind: isHeld ? 'stuck' : 'inconsistent', title, evidence };
    }),
  ];
  return [
    ...losses,
    ...symptoms.map((symptom) =>
      findingOf('gnss', flight, symptom, speed, { label: 'From its position', ...step.speed }),
    ),
  ];
}

/** Over the last few fixes: the speed by the positions, and how far that velocity is from the mean of the reported one. */
function compare(
  { timeS, latitudeDeg, longitudeDeg }: Position,
  gnss: VectorSeries,
  fixes: number,
): { speed: Series; error: Series } {
  const [north, east] = [0, 1].map((axis) => resampled(seriesOfAxis(gnss, axis), timeS));
  const [speeds, errors] = [0, 1].map(() => new Float32Array(timeS.length).fill(NaN));
  for (let i = fixes; i < timeS.length; i++) {
    const from = i - fixes;
    const elapsedS = timeS[i] - timeS[from];
    if (elapsedS > fixes * THRESHOLDS.dropout.sensorS) continue;
    const eastDeg = ((longitudeDeg[i] - longitudeDeg[from] + 540) % 360) - 180;
    const moved = [latitudeDeg[i] - latitudeDeg[from], eastDeg * Math.cos(latitudeDeg[i] * RADIANS_PER_DEGREE)].map(
      (deg) => (deg * METRES_PER_DEGREE) / elapsedS,
    );
    const reported = [north, east].map(
      (values) => values.subarray(from, i + 1).reduce((sum, value) => sum + value) / (fixes + 1),
    );
    speeds[i] = Math.hypot(...moved);
    errors[i] = Math.hypot(moved[0] - reported[0], moved[1] - reported[1]);
  }
  return { speed: { timeS, values: speeds }, error: { timeS, values: errors } };
}
