import { AXES, type Axis, type Channel, type FaultKind, type VectorSensor } from './fault.ts';

export type FaultSensor = Exclude<Channel, `${VectorSensor}.${Axis}`>;

/** The number after `=`. */
export interface FaultValue {
  readonly meaning: string;
  /** Its unit, given the sensor's. */
  readonly unit: (sensorUnit: string) => string;
  /** A value to start from, given a noticeable error of the sensor. */
  readonly suggest: (noticeable: number) => number;
  /** What the number must be, and the test of it. */
  readonly limit?: readonly [string, (value: number) => boolean];
}

export interface KindInfo {
  readonly label: string;
  readonly meaning: string;
  /** Follows the channel in a sentence. `#` stands for the value. */
  readonly phrase: string;
  readonly value?: FaultValue;
}

const ABOVE_ZERO = ['above 0', (value: number) => value > 0] as const;
const same = <Value>(value: Value): Value => value;

export const KINDS: Readonly<Record<FaultKind, KindInfo>> = {
  off: { label: 'Off', meaning: 'The samples are taken away, so the estimator knows.', phrase: '' },
  stuck: { label: 'Stuck', meaning: 'The reading freezes at its first value in the interval.', phrase: 'stuck' },
  zero: { label: 'Zero', meaning: 'The reading is zero.', phrase: 'reading zero' },
  invert: { label: 'Inverted', meaning: 'The reading has the wrong sign.', phrase: 'inverted' },
  bias: {
    label: 'Bias',
    meaning: 'A constant is added to the reading.',
    phrase: 'biased by #',
    value: { meaning: 'the offset', unit: same, suggest: same },
  },
  drift: {
    label: 'Drift',
    meaning: 'An offset grows steadily from zero.',
    phrase: 'drifting by #',
    value: {
      meaning: 'the growth of the offset in a second',
      unit: (sensorUnit) => `${sensorUnit} a second`.trim(),
      suggest: (noticeable) => noticeable / 20,
    },
  },
  scale: {
    label: 'Scale',
    meaning: 'The reading is multiplied by a factor.',
    phrase: 'scaled by #',
    value: { meaning: 'the factor', unit: () => '', suggest: () => 1.5 },
  },
  noise: {
    label: 'Noise',
    meaning: 'White noise is added to each sample.',
    phrase: 'disturbed by noise of #',
    value: { meaning: 'the standard deviation', unit: same, suggest: same, limit: ABOVE_ZERO },
  },
  clip: {
    label: 'Clipping',
    meaning: 'The reading cannot pass a limit, either way.',
    phrase: 'clipped at ±#',
    value: { meaning: 'the limit', unit: same, suggest: (noticeable) => 2 * noticeable, limit: ABOVE_ZERO },
  },
  delay: {
    label: 'Delay',
    meaning: 'The reading arrives late.',
    phrase: 'delayed by #',
    value: { meaning: 'the delay', unit: () => 's', suggest: () => 0.2, limit: ABOVE_ZERO },
  },
  intermittent: {
    label: 'Intermittent',
    meaning: 'The reading drops to zero in random bursts, as with a loose contact.',
    phrase: 'cutting out % of the time',
    value: {
      meaning: 'the share of the time that it reads zero',
      unit: () => '',
      suggest: () => 0.3,
      limit: ['above 0 and at most 1', (value) => value > 0 && value <= 1],
    },
  },
};

/** The magnetometer's unit is the log's; its error here is in gauss. */
const SENSORS: Readonly<Record<FaultSensor, { readonly unit: string | null; readonly noticeable: number }>> = {
  gyro: { unit: 'rad/s', noticeable: 0.1 },
  accel: { unit: 'm/s²', noticeable: 2 },
  mag: { unit: null, noticeable: 0.1 },
  airspeed: { unit: 'm/s', noticeable: 5 },
  gnss: { unit: 'm/s', noticeable: 2 },
  baro: { unit: 'm', noticeable: 5 },
  range: { unit: 'm', noticeable: 1 },
};

export function sensorOf(channel: Channel): FaultSensor {
  return channel.split('.')[0] as FaultSensor;
}

/** 0, 1 or 2; null for a whole sensor. */
export function axisOf(channel: Channel): number | null {
  const index = AXES.findIndex((axis) => channel.endsWith(`.${axis}`));
  return index < 0 ? null : index;
}

/** Empty for a pure number, for a kind without a value, and for a magnetometer whose unit is not known. */
export function valueUnit(channel: Channel, kind: FaultKind, magUnit: string | null = null): string {
  return KINDS[kind].value?.unit(SENSORS[sensorOf(channel)].unit ?? magUnit ?? '') ?? '';
}

/** A value that shows in a replay; undefined for a kind that takes none. */
export function suggestedValue(channel: Channel, kind: FaultKind): number | undefined {
  return KINDS[kind].value?.suggest(SENSORS[sensorOf(channel)].noticeable);
}
