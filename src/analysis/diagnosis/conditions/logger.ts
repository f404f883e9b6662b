/** When every sensor falls silent together, it is the logger that stopped. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import type { Dropout } from '../../../formats/log.ts';
import { indicesWithin } from '../../../math/intervals.ts';
import { lengthOf, longestStepS, totalS, typicalStepS, type Interval } from '../../../math/series.ts';
import { seriesOfAxis } from '../blocks.ts';
import { charted, type ChartedFinding } from '../chart.ts';
import { hull, largest, overlapS, padded } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { spanText } from '../wording.ts';

const { loggerS, loggerSteps } = THRESHOLDS.dropout;

export function findLoggerDropouts(flight: Flight, declared: readonly Dropout[]): ChartedFinding[] {
  const { gyro } = flight.sensors;
  const { timeS } = gyro;
  const leastS = Math.max(loggerS, loggerSteps * typicalStepS(timeS));
  const gaps: Interval[] = [];
  for (let i = 1; i < timeS.length; i++)
    if (timeS[i] - timeS[i - 1] > leastS) gaps.push({ startS: timeS[i - 1], endS: timeS[i] });
  if (gaps.length === 0) return [];

  const longest = largest(gaps, lengthOf);
  const inFlight = gaps.some((gap) => lengthOf(gap) > longestStepS(timeS) && isInFlight(flight, gap));
  const where =
    gaps.length === 1
      ? `for ${secondsText(lengthOf(longest))} ${spanText(longest)}`
      : `${countOf(gaps.length, 'time')}, for ${secondsText(totalS(gaps))} in all; the longest is ${spanText(longest)}`;
  const wording = {
    channel: 'log',
    kind: 'logger-dropout',
    severity: inFlight ? 'warning' : 'note',
    title: gaps.length === 1 ? 'Gap in the log' : 'Gaps in the log',
    evidence: `The gyro’s samples stop ${where}. ${causeText(flight, longest, declared)} Nothing is known of the attitude in a gap.`,
  } as const;
  const lines = [{ label: 'Gyro Z', role: 'measured', ...seriesOfAxis(gyro, 2) } as const];
  return [charted(hull(gaps), wording, { title: 'Rate of turn about Z', unit: 'rad/s', lines })];
}

function isInFlight({ armed }: Flight, gap: Interval): boolean {
  return armed.length === 0 || armed.some(({ startS, endS }) => startS < gap.startS && gap.endS < endS);
}

function causeText({ sensors, reference }: Flight, gap: Interval, declared: readonly Dropout[]): string {
  const isDeclared = declared.some(
    ({ timeS, durationS }) => overlapS(padded({ startS: timeS, endS: timeS }, durationS + 0.5), gap) > 0,
  );
  if (isDeclared) return 'The logger itself recorded that it lost data then, so no sensor is to blame.';
  const others = [sensors.mag, sensors.baro, sensors.gnss, reference].flatMap((series) => series?.timeS ?? []);
  const goesOn = others.some((timeS) => {
    const [first, end] = indicesWithin(timeS, padded(gap, -0.2 * lengthOf(gap)));
    return end - first >= THRESHOLDS.leastSamples;
  });
  if (goesOn)
    return 'Other signals go on meanwhile, so the log cannot tell whether the IMU stopped or only its logging did.';
  return others.length > 0 ? 'The other signals stop with them, so it is the logging that stopped, not a sensor.' : '';
}
