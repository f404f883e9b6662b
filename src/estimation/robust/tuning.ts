import type { Motion } from '../../flight/flight.ts';
import type { EstimatorInput, Setting } from '../estimator.ts';
import { resolveSettings } from '../settings.ts';

type ByMotion = readonly [handheld: number, multirotor: number, fixedWing: number];
type Row = readonly [label: string, unit: string, value: number | ByMotion, most: number, meaning: string];

const ROWS = {
  epoch: ['Epoch', 's', 0.1, 0.25, 'How often the other sensors correct the gyro.'],
  gyroNoise: ['Gyro noise', 'rad/√s', [1e-4, 5e-4, 5e-4], 1, 'The least that is assumed; what the log shows is added.'],
  gyroBias: ['Gyro bias', 'rad/s', 0.01, 1, 'How large it may be at the start.'],
  gyroBiasWalk: ['Gyro bias drift', 'rad/s/√s', [2e-5, 1.5e-4, 1.5e-4], 1, 'How fast it may change.'],
  gyroGain: [
    'Gyro scale error',
    '',
    [0.003, 0.005, 0.005],
    1,
    'How far scale and alignment may be off, as a share of the rate.',
  ],
  gyroLatency: ['Gyro latency', 's', 0, 0.05, ''],
  accelBias: ['Accelerometer bias', 'm/s²', [0.03, 0.1, 0.1], 10, 'How large it may be at the start.'],
  accelGate: ['Accelerometer gate', 'm/s²', 1.5, 1000, 'An axis that is off by more, beyond the motion, is dropped.'],
  sustainedAcceleration: [
    'Sustained acceleration',
    'm/s²',
    [0, 2, 4],
    100,
    'What the vehicle may keep up for seconds.',
  ],
  speed: ['Speed', 'm/s', [0.5, 10, 20], 1000, 'How fast the vehicle may be moving when a segment starts.'],
  magNoise: [
    'Magnetometer noise',
    '',
    [0.025, 0.03, 0.03],
    10,
    'Its least lasting error, as a share of the field; what the log shows is added.',
  ],
  magGate: [
    'Magnetometer gate',
    '',
    0.12,
    1000,
    'An axis that is off by more than this share of the field is dropped.',
  ],
  hardIron: ['Hard iron', '', [0.01, 0.05, 0.05], 10, 'The field that the body may carry, as a share of the Earth’s.'],
  hardIronWalk: [
    'Hard iron drift',
    '1/√s',
    [1e-4, 2e-3, 2e-3],
    1,
    'How fast it may change, as with the current to the motors.',
  ],
  fieldWalk: [
    'Local field drift',
    '1/√s',
    [4e-4, 2e-3, 2e-3],
    1,
    'How fast the field may change as the vehicle moves through it.',
  ],
  gnssNoise: ['GNSS noise', 'm/s', 0.15, 1000, 'The least error of its horizontal velocity.'],
  gnssDelay: ['GNSS delay', 's', 0.12, 0.5, 'The first guess of how late it reports.'],
  airspeedNoise: ['Airspeed noise', 'm/s', 1.5, 1000, 'Its error, with gusts.'],
  wind: ['Wind', 'm/s', [0, 4, 5], 100, 'How strong it may be at the start.'],
} as const satisfies Record<string, Row>;

/** Each setting's value, in its unit; and the body axes along which the vehicle feels little force. */
export type Tuning = Readonly<Record<keyof typeof ROWS, number>> & { readonly quietAxes: readonly boolean[] };

const PROFILES: Record<Motion, { readonly column: number; readonly quietAxes: readonly boolean[] }> = {
  handheld: { column: 0, quietAxes: [false, false, false] },
  multirotor: { column: 1, quietAxes: [true, true, false] },
  'fixed-wing': { column: 2, quietAxes: [false, true, false] },
};

export function robustSettings({ motion }: Pick<EstimatorInput, 'motion'>): Setting[] {
  return Object.entries<Row>(ROWS).map(([name, [label, unit, value, most, meaning]]) => ({
    name,
    label,
    meaning,
    unit,
    defaultValue: typeof value === 'number' ? value : value[PROFILES[motion].column],
    range: [0, most],
  }));
}

export function tuningOf(input: EstimatorInput): Tuning {
  const values = resolveSettings(robustSettings(input), input.settings) as Record<keyof typeof ROWS, number>;
  return { ...values, quietAxes: PROFILES[input.motion].quietAxes };
}
