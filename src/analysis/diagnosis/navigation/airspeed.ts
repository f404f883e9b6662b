/** The wind triangle: airspeed is `|v − w|`, for the velocity `v` over the ground and a wind `w` that changes slowly. */
import { percentText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { totalS, type Interval, type Series } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { blockMeans, seriesOfAxis, spanOf } from '../blocks.ts';
import type { ChartedFinding } from '../chart.ts';
import {
  clusters,
  fewClusters,
  hull,
  indicesOf,
  isDuring,
  overlapS,
  padded,
  runsWhere,
  valuesIn,
  type Run,
} from '../intervals.ts';
import { constantRuns, repeatShare } from '../samples/usual-noise.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { findingOf, findLosses, type Symptom } from './scalar-sensor.ts';

const { flyingMS, heldMS, errorMS, errorShare, spanS, mostWindMS, windS, blockedShare, oneCourse, oneSign } =
  THRESHOLDS.airspeed;

/** Block means, each of a second. */
interface Triangle {
  readonly timeS: Float64Array;
  readonly measured: Float32Array;
  readonly velocity: readonly Float32Array[];
  readonly expected: Float32Array;
}

export function testAirspeed(flight: Flight): ChartedFinding[] {
  const { airspeed } = flight.sensors;
  if (!airspeed) return [];
  const triangle = solveTriangle(flight, airspeed);
  const held = findHeld(airspeed, triangle);
  const { timeS, measured, expected } = triangle;
  const isOff = (i: number): boolean =>
    Math.abs(measured[i] - expected[i]) > Math.max(errorMS, errorShare * expected[i]);
  const episodes = clusters(runsWhere(timeS, isOff), spanS).filter(
    (group) => totalS(group) >= spanS && !held.some((one) => overlapS(one, hull(group)) > 0),
  );
  const symptoms = [...held, ...fewClusters(episodes.flat()).map((group) => describe(triangle, group))];
  const line = { label: 'From GNSS and a steady wind', timeS, values: expected };
  const findings = symptoms.map((symptom) => findingOf('airspeed', flight, symptom, airspeed, line));
  return [...findLosses('airspeed', flight, airspeed), ...findings];
}

/** Only on the wings, since a pitot reads little of a hover or a sideslip. */
function solveTriangle({ sensors: { gnss }, vehicle }: Flight, airspeed: Series): Triangle {
  const span = spanOf(airspeed);
  const { timeS, values: measured } = blockMeans(airspeed, span, 1);
  const expected = new Float32Array(timeS.length).fill(NaN);
  const wingborne = vehicle.wingborne ?? (vehicle.motion === 'fixed-wing' ? [span] : []);
  if (!gnss || wingborne.length === 0) return { timeS, measured, velocity: [], expected };
  const velocity = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(gnss, axis), span, 1).values);
  const [north, east, down] = velocity;
  const flying = [...timeS.keys()].filter(
    (i) =>
      Math.hypot(north[i], east[i]) > flyingMS &&
      !Number.isNaN(measured[i]) &&
      isDuring(wingborne, { startS: timeS[i], endS: timeS[i] }),
  );
  const size = flying.length / Math.ceil(flying.length / windS);
  for (let first = 0; first < flying.length - 0.5; first += size) {
    const blocks = flying.slice(Math.round(first), Math.round(first + size));
    const through = (i: number, [n, e]: readonly number[]): number =>
      Math.sqrt((north[i] - n) ** 2 + (east[i] - e) ** 2 + (down[i] || 0) ** 2);
    // The error is capped, so the wind follows the sound part of a flight. A light wind and the right ratio are likelier.
    const cost = (wind: readonly number[]): number => {
      const speeds = blocks.map((i) => through(i, wind));
      const misfit = (ratio: number): number =>
        speeds.reduce((sum, speed, k) => sum + Math.min(Math.abs(speed - measured[blocks[k]] / ratio), errorMS), 0) /
        blocks.length;
      return Math.hypot(...wind) / 10 + Math.min(misfit(1), ...RATIOS.map((ratio) => misfit(ratio) + errorMS / 4));
    };
    const costs = WINDS.map(cost);
    const wind = WINDS[costs.indexOf(Math.min(...costs))];
    for (const i of blocks) expected[i] = through(i, wind);
  }
  return { timeS, measured, velocity, expected };
}

const RATIOS = [0.5, 0.6, 0.7, 0.8, 1.25, 1.4, 1.6, 2];
const STEPS = Array.from({ length: 2 * mostWindMS + 1 }, (_, i) => i - mostWindMS);
const WINDS = STEPS.flatMap((north) => STEPS.map((east) => [north, east])).filter(
  (wind) => Math.hypot(...wind) <= mostWindMS,
);

/** Moving air is never steady, so one value for seconds on end is a failure, unless the sensor is coarse. */
function findHeld({ timeS, values }: Series, triangle: Triangle): Symptom[] {
  const { samples, slowSensorS, neighbours, coarseShare } = THRESHOLDS.stuck;
  const isFlying = (run: Interval): boolean =>
    valuesIn({ ...triangle, values: triangle.expected }, padded(run, -1)).some(Boolean);
  const isCoarse = ({ first }: Run): boolean => repeatShare(values, first - neighbours / 2, first) > coarseShare;
  // True airspeed follows the air's density even while the pressure is stuck.
  const runs = constantRuns(timeS, values, 2 * samples, slowSensorS, heldMS).filter(
    (run) => !isCoarse(run) && (isFlying(run) || (values[run.first] > flyingMS && run.first > 0)),
  );
  return fewClusters(runs).flatMap((group): Symptom[] => {
    const [value, interval] = [values[group[0].first], hull(group)];
    const evidence = `The airspeed held ${amountText(value, 'm/s', 3)} ${spanText(interval)}. In moving air a pitot never does.`;
    const [kind, title] =
      value === 0 ? (['zero', 'Airspeed reads zero'] as const) : (['stuck', 'Airspeed stuck'] as const);
    return totalS(group) > spanS ? [{ ...interval, kind, title, evidence }] : [];
  });
}

function describe({ measured, expected, velocity: [north, east] }: Triangle, group: readonly Run[]): Symptom {
  const blocks = indicesOf(group);
  const [read, wanted] = [measured, expected].map((values) => median(blocks.map((i) => values[i])));
  const interval = hull(group);
  const evidence = `The airspeed read about ${amountText(read, 'm/s')} ${spanText(interval)}, where GNSS and the wind that fits best give ${amountText(wanted, 'm/s')}: ${percentText(read / wanted)} of it.`;
  const blocked = `${evidence} Its tube is blocked or has come off.`;
  if (read < blockedShare * wanted) return { ...interval, kind: 'zero', title: 'Pitot blocked', evidence: blocked };
  // A wrong wind adds on one course what it takes away on the opposite one.
  const meanSign = (weight: (i: number) => number): number =>
    blocks.reduce((sum, i) => sum + Math.sign(measured[i] - expected[i]) * weight(i), 0) / blocks.length;
  const [n, e] = [north, east].map((values) => meanSign((i) => values[i] / Math.hypot(north[i], east[i])));
  const doubt = 'A change of the wind would look the same.';
  if (Math.abs(meanSign(() => 1)) < oneSign)
    return { ...interval, kind: 'inconsistent', title: 'Airspeed disagrees with GNSS', evidence, doubt };
  const found = { ...interval, kind: 'scale', title: `Airspeed reads too ${read < wanted ? 'low' : 'high'}` } as const;
  const advice = 'It did so on every course, which no wind can do: check the airspeed ratio and the tubing.';
  return Math.hypot(n, e) < oneCourse ? { ...found, evidence: `${evidence} ${advice}` } : { ...found, evidence, doubt };
}
