/** Which replays a sweep consists of. A plan is plain JSON, so it can be sent to workers. */
import { UsageError } from '../../base/errors.ts';
import { secondsText } from '../../base/words.ts';
import { AXES, OTHER_SENSORS, type AxisChannel, type Channel, type Fault } from '../../faults/fault.ts';
import { describeFaults } from '../../faults/words.ts';
import type { Flight } from '../../flight/flight.ts';
import { longestOf, overlap } from '../../math/intervals.ts';
import { indexAtOrAfter, totalS } from '../../math/series.ts';
import { healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import type { ScoredSpan } from '../replay/result.ts';
import { midFlightS, scoredSpan, tenthsBelow } from '../replay/span.ts';
import type { SweepOptions, SweepRow } from './result.ts';

export const DEFAULT_LIMIT_DEG = 5;
const ONSETS = 24;
const LONGEST_HORIZON_S = 60;

export interface SweepCase extends Pick<SweepRow, 'group' | 'lost' | 'startS' | 'scenario'> {
  readonly scored: ScoredSpan;
}

export interface SweepPlan {
  readonly healthy: Scenario;
  readonly limitDeg: number;
  /** The flight's size. */
  readonly gyroSamples: number;
  /** At least one, and none starts before the one ahead of it. */
  readonly cases: readonly SweepCase[];
}

/** Every combination of the log's accelerometer and magnetometer axes, each gyro axis, and each other sensor. */
export function planSweep(flight: Flight, scenario: Scenario, options: Partial<SweepOptions> = {}): SweepPlan {
  const { sensors } = flight;
  const { timeS } = sensors.gyro;
  const [firstS, endS] = [timeS[0], timeS[timeS.length - 1]];
  const startS = options.startS ?? midFlightS(flight);
  if (!(startS >= Math.min(Math.floor(firstS), 0) && startS <= endS)) {
    throw new UsageError(
      `The sweep must start within the flight, from ${secondsText(firstS)} to ${secondsText(endS)}.`,
    );
  }
  const scored = scoredSpan(flight, scenario, startS);
  const losing = (group: SweepRow['group'], lost: readonly Channel[]): SweepCase => {
    const faults = lost.map((channel): Fault => ({ channel, kind: 'off', startS }));
    return { group, lost, startS, scored, scenario: withFaults(scenario, faults) };
  };
  const axes = (['accel', 'mag'] as const).flatMap((sensor) =>
    sensors[sensor] ? AXES.map((axis): AxisChannel => `${sensor}.${axis}`) : [],
  );
  return planOf(flight, scenario, options.limitDeg, [
    ...subsetsOf(axes).map((lost) => losing('axes', lost)),
    ...AXES.map((axis) => losing('gyro', [`gyro.${axis}`])),
    ...OTHER_SENSORS.filter((sensor) => sensors[sensor]).map((sensor) => losing('other', [sensor])),
  ]);
}

/** The scenario's faults, moved together to starts that are spread over the longest stretch that is scored. */
export function planOnsetSweep(flight: Flight, scenario: Scenario, limitDeg?: number): SweepPlan {
  if (scenario.faults.length === 0)
    throw new UsageError('Add a fault first: this sweep moves its start over the flight.');
  const { timeS } = flight.sensors.gyro;
  const firstOnsetS = Math.min(...scenario.faults.map(({ startS = timeS[0] }) => startS));
  const whole = scoredSpan(flight, scenario);
  const flown = longestOf(whole.intervals);
  const durationS = totalS(overlap(flight.segments, flown));
  const horizonS = Number(Math.min(LONGEST_HORIZON_S, durationS / 4).toPrecision(2));
  // Spread over the samples and not the clock, so that none falls in a gap. None is at the very first sample, which
  // would only say that the estimator had nothing to start from.
  const [first, last] = [flown.startS, flown.endS - horizonS].map((atS) => indexAtOrAfter(timeS, atS));
  const starts = Array.from({ length: ONSETS }, (_, i) =>
    tenthsBelow(timeS[first + Math.round(((last - first) * (i + 1)) / ONSETS)]),
  );
  const lost = [...new Set(scenario.faults.map(({ channel }) => channel))];

  const cases = [...new Set(starts)].map((startS): SweepCase => {
    const moved = (atS: number): number => Number((startS + atS - firstOnsetS).toFixed(3));
    const faults = scenario.faults.map((fault) => ({
      ...fault,
      startS: moved(fault.startS ?? timeS[0]),
      ...(fault.endS !== undefined && { endS: moved(fault.endS) }),
    }));
    const stretch = { startS, endS: startS + horizonS };
    const scored = { ...whole, ...stretch, intervals: [stretch], fromFault: true };
    return { group: 'onset', lost, startS, scored, scenario: withFaults(scenario, faults) };
  });
  return planOf(flight, scenario, limitDeg, cases);
}

function planOf(
  flight: Flight,
  scenario: Scenario,
  limitDeg = DEFAULT_LIMIT_DEG,
  cases: readonly SweepCase[],
): SweepPlan {
  if (!(limitDeg > 0 && limitDeg <= 180)) throw new UsageError('The limit must be above 0° and at most 180°.');
  return { healthy: healthyTwin(scenario), limitDeg, gyroSamples: flight.sensors.gyro.timeS.length, cases };
}

function withFaults(scenario: Scenario, faults: readonly Fault[]): Scenario {
  return { ...scenario, name: faults.length > 0 ? describeFaults(faults) : '', faults };
}

/** Smallest first, so that the single failures are the first rows to appear. */
function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: 2 ** items.length }, (_, mask) => items.filter((_item, i) => (mask >> i) & 1)).sort(
    (p, q) => p.length - q.length,
  );
}
