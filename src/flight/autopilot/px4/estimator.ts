/** What PX4's estimator says of itself, for the instance that was flown. */
import type { Series } from '../../../math/series.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { AidingSource, TestRatio } from '../autopilot.ts';
import { at, followLane, intervalsWhere, scalarFrom, unlessNeverPositive } from '../table.ts';

const RATIOS: readonly (readonly [TestRatio['measurement'], string])[] = [
  ['velocity', 'vel_test_ratio'],
  ['position', 'pos_test_ratio'],
  ['height', 'hgt_test_ratio'],
  ['heading', 'hdg_test_ratio'],
  ['heading', 'mag_test_ratio'],
  ['airspeed', 'tas_test_ratio'],
];

/** Bits of `control_mode_flags`. */
const SOURCES: readonly (readonly [string, ...number[]])[] = [
  ['GNSS', 2],
  ['optical flow', 3],
  ['compass', 4, 5],
  ['barometer', 9],
  ['rangefinder', 10],
  ['GNSS height', 11],
  ['vision position', 12],
  ['vision heading', 13],
  ['vision height', 14],
  ['airspeed', 19],
  ['GNSS heading', 22],
];

export function readTestRatios(reader: SignalReader): TestRatio[] {
  return RATIOS.flatMap(([measurement, field]) => {
    const series = unlessNeverPositive(ofInstanceFlown(reader, field));
    return series ? [{ ...series, measurement }] : [];
  });
}

export function readAidingSources(reader: SignalReader): AidingSource[] {
  // A float32 holds 24 bits, so the higher ones go first.
  const flags = ofInstanceFlown(reader, 'control_mode_flags', (value) => value % 2 ** 24);
  if (!flags) return [];
  return SOURCES.map(([name, ...bits]) => ({
    name,
    fused: intervalsWhere(flags, (value) => bits.some((bit) => (value >> bit) & 1)),
  })).filter(({ fused }) => fused.length > 0);
}

function ofInstanceFlown(reader: SignalReader, field: string, convert = (value: number) => value): Series | null {
  const byInstance = new Map<number, Series>();
  for (const topic of reader.topics('estimator_status', [field])) {
    const samples = reader.preciseSamples(topic, [field]);
    if (!samples) continue;
    byInstance.set(topic.instance, { timeS: samples.timeS, values: Float32Array.from(samples.columns[0], convert) });
  }
  return followLane(byInstance, scalarFrom(reader, [at('estimator_selector_status', 'primary_instance')]));
}
