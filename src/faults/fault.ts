export const AXES = ['x', 'y', 'z'] as const;
export const VECTOR_SENSORS = ['gyro', 'accel', 'mag'] as const;
export const OTHER_SENSORS = ['airspeed', 'gnss', 'baro', 'range'] as const;

export type Axis = (typeof AXES)[number];
export type VectorSensor = (typeof VECTOR_SENSORS)[number];
export type AxisChannel = `${VectorSensor}.${Axis}`;
export type Channel = VectorSensor | AxisChannel | (typeof OTHER_SENSORS)[number];

export const CHANNELS: readonly Channel[] = [
  ...VECTOR_SENSORS.flatMap((sensor): Channel[] => [sensor, ...AXES.map((axis): Channel => `${sensor}.${axis}`)]),
  ...OTHER_SENSORS,
];

/** `off` takes the samples away, so the estimator knows. Every other kind changes values and tells it nothing. */
export const FAULT_KINDS = [
  'off',
  'stuck',
  'zero',
  'invert',
  'bias',
  'drift',
  'scale',
  'noise',
  'clip',
  'delay',
  'intermittent',
] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** Acts on the samples with `startS ≤ time < endS`; an end that is left out is the log's. */
export interface Fault {
  readonly channel: Channel;
  readonly kind: FaultKind;
  readonly value?: number;
  readonly startS?: number;
  readonly endS?: number;
}

/** "mag X" for `mag.x`. */
export function channelLabel(channel: string): string {
  return channel === 'gnss' ? 'GNSS' : channel.replace(/\.([xyz])$/, (_, axis: string) => ` ${axis.toUpperCase()}`);
}
