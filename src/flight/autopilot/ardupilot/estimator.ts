/** What ArduPilot's estimators say of themselves, for the lane that was flown. */
import type { Series } from '../../../math/series.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { AidingSource, TestRatio } from '../autopilot.ts';
import { at, followLane, intervalsWhere, largestOf, scalarFrom, unlessNeverPositive } from '../table.ts';

/** By AHRS_EKF_TYPE. Before lanes were instances, the second lane's messages were numbered five higher. */
const FILTERS: Readonly<Partial<Record<number, string>>> = { 3: 'XKF', 2: 'NKF', 1: 'EKF' };
const SECOND_LANE = 5;

const RATIOS: readonly (readonly [TestRatio['measurement'], ...string[]])[] = [
  ['velocity', 'SV'],
  ['position', 'SP'],
  ['height', 'SH'],
  ['heading', 'SM'],
  ['heading', 'SMX', 'SMY', 'SMZ'],
  ['airspeed', 'SVT'],
];
const USING_GNSS = 1 << 13;

/** The prefix of the messages of the filter that was flown. */
export function filterFlown(reader: SignalReader): string {
  const prefixes = [FILTERS[reader.parameter('AHRS_EKF_TYPE') ?? 0], 'XKF', 'NKF'];
  return prefixes.find((prefix) => prefix && reader.topics(`${prefix}4`).length > 0) ?? 'EKF';
}

/** The largest of some fields of the filter's message with this number. */
export function ofLaneFlown(reader: SignalReader, message: number | 'S', fields: readonly string[]): Series | null {
  const prefix = filterFlown(reader);
  const second = message === 'S' ? [] : reader.topics(`${prefix}${message + SECOND_LANE}`, fields);
  const byLane = new Map<number, Series>();
  for (const topic of [...reader.topics(`${prefix}${message}`, fields), ...second]) {
    const series = largestOf(reader, topic, fields);
    if (series) byLane.set(second.includes(topic) ? 1 : topic.instance, series);
  }
  return followLane(byLane, scalarFrom(reader, [at(`${prefix}4`, 'PI')]));
}

export function readTestRatios(reader: SignalReader): TestRatio[] {
  return RATIOS.flatMap(([measurement, ...fields]) => {
    const series = unlessNeverPositive(ofLaneFlown(reader, 4, fields));
    return series ? [{ ...series, measurement }] : [];
  });
}

export function readAidingSources(reader: SignalReader): AidingSource[] {
  const [status, compass] = [ofLaneFlown(reader, 4, ['SS']), ofLaneFlown(reader, 'S', ['MAG_FUSION'])];
  return [
    { name: 'GNSS', fused: status ? intervalsWhere(status, (flags) => (flags & USING_GNSS) !== 0) : [] },
    { name: 'compass', fused: compass ? intervalsWhere(compass, Boolean) : [] },
  ].filter(({ fused }) => fused.length > 0);
}
