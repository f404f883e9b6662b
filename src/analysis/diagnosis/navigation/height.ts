/** The barometer, the rangefinder and GNSS must see the same climbs. */
import { secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, type Interval, type Series } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { blockMeans, extremes, NO_SAMPLES, rangeOf, resampled, spanOf } from '../blocks.ts';
import type { ChartedFinding } from '../chart.ts';
import { farApart, hull, largest, overlapS, padded, runsWhere, valuesIn } from '../intervals.ts';
import { fitLine } from '../regression.ts';
import { constantRuns } from '../samples/noise-statistics.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { findingOf, findLosses, type Symptom } from './scalar-sensor.ts';

const { climbM, differenceM, windowS, jumpMS, rangeScale } = THRESHOLDS.height;

export function testBarometer(flight: Flight): ChartedFinding[] {
  const { baro } = flight.sensors;
  if (!baro) return [];
  const climbed = gnssClimb(flight);
  const held = findHeld(baro, climbed, 'barometer', 'GNSS');
  const others = [...findJumps(baro), ...findDepartures(baro, climbed, flight)];
  const symptoms = [...held, ...others].filter(
    (one, i, all) => !all.slice(0, i).some((earlier) => overlapS(padded(earlier, windowS), one) >= 0),
  );
  return [
    ...findLosses('baro', flight, baro),
    ...symptoms.map((one) =>
      findingOf('baro', flight, one, baro, { label: 'From GNSS', ...levelled(climbed, baro, one) }),
    ),
  ];
}

export function testRangefinder(flight: Flight): ChartedFinding[] {
  const { range, baro } = flight.sensors;
  if (!range) return [];
  const [height, witness] = baro ? [baro, 'the barometer'] : [gnssClimb(flight), 'GNSS'];
  const [nearest, farthest] = extremes(range.values);
  // Beyond its reach, a rangefinder reports its least or its greatest value. It should come back as the height falls.
  const sinks = (spell: Interval): boolean =>
    valuesIn(height, spell)[0] - extremes(valuesIn(height, spell))[0] > climbM;
  const held = findHeld(range, height, 'rangefinder', witness).filter(
    (one) => nearest === farthest || (one.value > nearest && (one.value < farthest || sinks(one))),
  );
  const symptoms =
    held.length > 0
      ? held.map((one) => ({ ...one, doubt: nearest === farthest && 'It may not be fitted.' }))
      : findScale(range, height, witness);
  return symptoms.map((one) =>
    findingOf('range', flight, one, range, { label: `From ${witness}`, ...levelled(height, range, one) }),
  );
}

/** The integral of GNSS's vertical velocity, which is smoother than its altitude. */
function gnssClimb({ sensors: { gnss } }: Flight): Series {
  if (!gnss) return NO_SAMPLES;
  const { timeS, axes } = gnss;
  let height = 0;
  const values = axes[2].map((down, i) => {
    const stepS = timeS[i] - timeS[i - 1];
    return Number.isNaN(down) || stepS > THRESHOLDS.dropout.sensorS ? NaN : (height -= down * stepS || 0);
  });
  return { timeS, values };
}

/** Moved up or down to meet `series` just before an interval. */
function levelled(other: Series, series: Series, { startS }: Interval): Series {
  const atS = Float64Array.of(Math.max(startS - 1, series.timeS[0], other.timeS[0]));
  const offset = resampled(series, atS)[0] - resampled(other, atS)[0] || 0;
  return { timeS: other.timeS, values: other.values.map((value) => value + offset) };
}

function findHeld(
  { timeS, values }: Series,
  other: Series,
  name: string,
  witness: string,
): (Symptom & { value: number })[] {
  const runs = constantRuns(timeS, values, THRESHOLDS.stuck.samples, THRESHOLDS.stuck.slowSensorS)
    .map((run) => ({ ...run, value: values[run.first], movedM: rangeOf(valuesIn(other, run)) }))
    .filter(({ movedM }) => movedM > climbM);
  return runs.length === 0
    ? []
    : [largest(runs, lengthOf)].map(({ value, movedM, startS, endS }) => ({
        startS,
        endS,
        value,
        kind: value === 0 ? 'zero' : 'stuck',
        title: `${name[0].toUpperCase()}${name.slice(1)} stuck`,
        evidence: `The ${name} held exactly ${amountText(value, 'm', 4)} ${spanText({ startS, endS })}, while by ${witness} the height changed by ${amountText(movedM, 'm')}.`,
      }));
}

function findJumps({ timeS, values }: Series): Symptom[] {
  const stepM = (i: number): number => Math.abs(values[i] - values[i - 1]);
  const isJump = (i: number): boolean => stepM(i) > Math.max(differenceM, jumpMS * (timeS[i] - timeS[i - 1]));
  return farApart(runsWhere(timeS, isJump)).map((group) => {
    const { first, startS } = largest(group, (run) => stepM(run.first));
    const evidence = `The barometer’s height jumped by ${amountText(stepM(first), 'm')} between two samples at ${secondsText(startS)}.`;
    const lasts =
      Math.abs(median(values.subarray(first, first + 10)) - median(values.subarray(Math.max(first - 10, 0), first))) >
      2 * differenceM;
    return {
      ...hull(group),
      kind: 'bias',
      title: 'Barometer jumped',
      evidence,
      doubt: !lasts && 'A blow, or a gust into the case, can do that.',
    };
  });
}

function findDepartures(baro: Series, climbed: Series, { position }: Flight): Symptom[] {
  const altitude = position ? { timeS: position.timeS, values: position.altitudeM } : NO_SAMPLES;
  const [own, byVelocity, byPosition] = [baro, climbed, altitude].map((series) =>
    changesOf(series, spanOf(baro), windowS),
  );
  const excess = (other: Series, i: number): number =>
    Math.abs(own.values[i] - other.values[i]) - Math.abs(other.values[i]) / 4;
  const runs = runsWhere(
    own.timeS,
    (i) => excess(byVelocity, i) > differenceM && !(excess(byPosition, i) < differenceM / 2),
  ).filter((run) => lengthOf(run) >= 2);
  return farApart(runs).map((group) => {
    const i = largest(
      group.flatMap(({ first, end }) => Array.from({ length: end - first }, (_, k) => first + k)),
      (k) => excess(byVelocity, k),
    );
    const evidence = `In the ${windowS} s up to ${secondsText(own.timeS[i])} the barometer’s height changed by ${amountText(own.values[i], 'm')}, and by GNSS’s velocity the height changed by ${amountText(byVelocity.values[i], 'm')}.`;
    const isBorneOut =
      Math.abs(byVelocity.values[i] - byPosition.values[i]) < differenceM / 3 &&
      excess(byVelocity, i) > 2 * differenceM;
    const { startS, endS } = hull(group);
    return {
      startS: startS - windowS / 2,
      endS,
      kind: 'inconsistent',
      title: 'Barometer disagrees with GNSS',
      evidence: isBorneOut ? `${evidence} GNSS’s altitude bears that out.` : evidence,
      doubt: !isBorneOut && 'Airflow over the case, or poor reception, would look the same.',
    };
  });
}

function findScale(range: Series, height: Series, witness: string): Symptom[] {
  const span = spanOf(range);
  const [nearest, farthest] = extremes(range.values);
  const inReach = {
    ...range,
    values: range.values.map((value) => (value > nearest && value < farthest ? value : NaN)),
  };
  const [own, other] = [inReach, height].map((series) => changesOf(series, span, windowS / 2).values);
  const climbs = other.map((change, i) => (Math.abs(change) > climbM / 2 && Number.isFinite(own[i]) ? change : NaN));
  const { slope, explained } = fitLine(climbs, own);
  if (
    climbs.filter(Number.isFinite).length < windowS ||
    !(explained > 0.9 && Math.abs(Math.log(Math.abs(slope))) > rangeScale)
  )
    return [];
  const evidence = `The rangefinder’s reading changed by ${amountText(slope, 'm')} for each metre of climb by ${witness}.`;
  return [
    {
      ...span,
      kind: 'scale',
      title: 'Rangefinder off in scale',
      evidence,
      doubt: 'Sloping ground would look the same.',
    },
  ];
}

/** Once a second, the change over the last few. */
function changesOf(series: Series, span: Interval, seconds: number): Series {
  const { timeS, values } = blockMeans(series, span, 1);
  return { timeS, values: values.map((value, i) => value - values[i - seconds]) };
}
