/** The barometer, the rangefinder and GNSS must see the same climbs. */
import { capitalised, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, type Interval, type Series } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { blockMeans, extremes, NO_SAMPLES, rangeOf, resampled, spanOf } from '../blocks.ts';
import type { ChartedFinding } from '../chart.ts';
import { farApart, hull, indicesOf, largest, overlapS, padded, runsWhere, valuesIn } from '../intervals.ts';
import { Regression } from '../regression.ts';
import { constantRuns } from '../samples/usual-noise.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { findingOf, findLosses, type Symptom } from './scalar-sensor.ts';

const { climbM, differenceM, windowS, jumpMS, rangeScale, sureM, climbShare, rangeFit } = THRESHOLDS.height;
const { samples, slowSensorS } = THRESHOLDS.stuck;

type Held = Symptom & { readonly value: number };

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

function findHeld({ timeS, values }: Series, other: Series, name: string, witness: string): Held[] {
  const movedM = (run: Interval): number => rangeOf(valuesIn(other, run));
  const runs = constantRuns(timeS, values, samples, slowSensorS).filter((run) => movedM(run) > climbM);
  if (runs.length === 0) return [];
  const run = largest(runs, lengthOf);
  const value = values[run.first];
  const evidence = `The ${name} held exactly ${amountText(value, 'm', 4)} ${spanText(run)}, while by ${witness} the height changed by ${amountText(movedM(run), 'm')}.`;
  return [{ ...run, value, kind: value === 0 ? 'zero' : 'stuck', title: `${capitalised(name)} stuck`, evidence }];
}

function findJumps({ timeS, values }: Series): Symptom[] {
  const stepM = (i: number): number => Math.abs(values[i] - values[i - 1]);
  const isJump = (i: number): boolean => stepM(i) > Math.max(differenceM, jumpMS * (timeS[i] - timeS[i - 1]));
  return farApart(runsWhere(timeS, isJump)).map((group) => {
    const i = largest(indicesOf(group), stepM);
    const evidence = `The barometer’s height jumped by ${amountText(stepM(i), 'm')} between two samples at ${secondsText(timeS[i])}.`;
    const lastingM = median(values.subarray(i, i + 10)) - median(values.subarray(Math.max(i - 10, 0), i));
    const doubt = Math.abs(lastingM) < sureM && 'A blow, or a gust into the case, can do that.';
    return { ...hull(group), kind: 'bias', title: 'Barometer jumped', evidence, doubt };
  });
}

function findDepartures(baro: Series, climbed: Series, { position }: Flight): Symptom[] {
  const altitude = position ? { timeS: position.timeS, values: position.altitudeM } : NO_SAMPLES;
  const changes = [baro, climbed, altitude].map((series) => changesOf(series, spanOf(baro), windowS));
  const [[{ timeS }], [own, byVelocity, byPosition]] = [changes, changes.map(({ values }) => values)];
  const excess = (i: number, other = byVelocity): number =>
    Math.abs(own[i] - other[i]) - climbShare * Math.abs(other[i]);
  const runs = runsWhere(timeS, (i) => excess(i) > differenceM && !(excess(i, byPosition) < differenceM / 2));
  return farApart(runs.filter((run) => lengthOf(run) >= 2)).map((group) => {
    const i = largest(indicesOf(group), excess);
    const isBorneOut = Math.abs(byVelocity[i] - byPosition[i]) < differenceM / 3 && excess(i) > sureM;
    const evidence = `In the ${windowS} s up to ${secondsText(timeS[i])} the barometer’s height changed by ${amountText(own[i], 'm')}, against ${amountText(byVelocity[i], 'm')} by GNSS’s velocity${isBorneOut ? ', which its altitude bears out' : ''}.`;
    const doubt = !isBorneOut && 'Airflow over the case, or poor reception, would look the same.';
    const found = { ...hull(group), startS: group[0].startS - windowS / 2, kind: 'inconsistent', evidence } as const;
    if (!(Math.abs(byVelocity[i] - byPosition[i]) > differenceM))
      return { ...found, title: 'Barometer disagrees with GNSS', doubt };
    const itself = `GNSS’s own altitude changed by ${amountText(byPosition[i], 'm')}, which points to poor reception.`;
    return { ...found, channel: 'gnss', title: 'GNSS height unreliable', doubt: itself };
  });
}

function findScale(range: Series, height: Series, witness: string): Symptom[] {
  const [span, [nearest, farthest]] = [spanOf(range), extremes(range.values)];
  const values = range.values.map((value) => (value > nearest && value < farthest ? value : NaN));
  const [own, other] = [{ ...range, values }, height].map((series) => changesOf(series, span, windowS / 2).values);
  const climbs = new Regression(1);
  other.forEach((change, i) => Math.abs(change) > climbM / 2 && climbs.add([change], own[i]));
  const { coefficients, explained } = climbs.solve(0.1);
  if (climbs.rows < windowS || !(explained > rangeFit && Math.abs(Math.log(coefficients[0])) > rangeScale)) return [];
  const evidence = `The rangefinder’s reading changed by ${amountText(coefficients[0], 'm')} for each metre of climb by ${witness}.`;
  const doubt = 'Sloping ground would look the same.';
  return [{ ...span, kind: 'scale', title: 'Rangefinder off in scale', evidence, doubt }];
}

/** Once a second, the change over the last few. */
function changesOf(series: Series, span: Interval, seconds: number): Series {
  const { timeS, values } = blockMeans(series, span, 1);
  return { timeS, values: values.map((value, i) => value - values[i - seconds]) };
}
