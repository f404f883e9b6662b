import type { Motion } from '../../flight/flight.ts';
import type { EstimatorInput, Setting } from '../estimator.ts';
import { resolveSettings } from '../settings.ts';

type Defaults = { readonly usual: number; readonly withGnss?: number } & Partial<Record<Motion, number>>;
type Row = readonly [label: string, unit: string, value: number | Defaults, most: number, meaning: string];

const ADDED = 'The noise that the log shows is added.';

// prettier-ignore
const ROWS = {
  epoch: ['Epoch', 's', { usual: 0.1, withGnss: 0.25 }, 0.25, 'How often the other sensors correct the gyro; sooner in a fast turn.'],
  gyroNoise: ['Gyro noise', 'rad/√s', { usual: 5e-4, handheld: 1e-4 }, 1, `The least that is assumed. ${ADDED}`],
  gyroBias: ['Gyro bias', 'rad/s', 0.03, 1, 'How large it may be at the start.'],
  gyroBiasWalk: ['Gyro bias drift', 'rad/s/√s', { usual: 3e-4, handheld: 4e-5 }, 1, 'How fast it may change.'],
  gyroGain: ['Gyro scale error', '', { usual: 0.001, withGnss: 0.005 }, 0.5, 'Of scale and alignment, as a share of the rate.'],
  accelNoise: ['Accelerometer noise', 'm/s/√s', 0.003, 10, `The least that is assumed. ${ADDED}`],
  accelBias: ['Accelerometer bias', 'm/s²', { usual: 0.1, handheld: 0.04 }, 10, 'How large it may be at the start.'],
  accelBiasWalk: ['Accelerometer bias drift', 'm/s²/√s', 0.001, 1, 'How fast it may change.'],
  accelGate: ['Accelerometer gate', 'm/s²', 1.5, 1000, 'How large a sudden offset is looked for in an axis; twice this is typical.'],
  leverArm: ['Lever arm', 'm', { usual: 0.05, handheld: 0 }, 10, 'How far the accelerometer may be from the centre of mass, or from the GNSS antenna.'],
  magNoise: ['Magnetometer noise', '', 0.006, 10, `Its lasting error, as a share of the field. ${ADDED}`],
  magGate: ['Magnetometer gate', '', 0.12, 1000, 'A reading that is off by more than this share of the field is left out.'],
  hardIron: ['Hard iron', '', { usual: 0.05, handheld: 0.004 }, 1, "The field that the body may carry, as a share of the Earth's."],
  hardIronWalk: ['Hard iron drift', '1/√s', { usual: 5e-4, handheld: 1e-4 }, 1, "How fast it may change, as with the motors' current."],
  softIron: ['Soft iron', '', 0.01, 0.5, 'How far the scale and the direction of a magnetometer axis may be off.'],
  fieldWalk: ['Local field drift', '1/√s', { usual: 3e-4, handheld: 7e-4 }, 1, 'How fast the field may change as the vehicle moves.'],
  gnssNoise: ['GNSS noise', 'm/s', 0.3, 1000, 'The least error of its horizontal velocity; the vertical has twice that.'],
  gnssDelay: ['GNSS delay', 's', 0.12, 0.5, 'The first guess of how late it reports.'],
  airspeedNoise: ['Airspeed noise', 'm/s', 1.5, 1000, 'Its error, with gusts.'],
  wind: ['Wind', 'm/s', { usual: 4, handheld: 0, ground: 0, water: 1 }, 100, 'How strong it may be at the start.'],
  speed: ['Speed', 'm/s', { usual: 5, handheld: 0.5, ground: 10, 'fixed-wing': 20, vtol: 20, tailsitter: 20 }, 1000, 'How fast the vehicle may be moving when a segment starts.'],
  sustainedAcceleration: ['Sustained acceleration', 'm/s²', { usual: 2, handheld: 0, 'fixed-wing': 4, vtol: 4, tailsitter: 4 }, 100, 'What the vehicle may keep up for seconds.'],
  dragTime: ['Rotor drag time', 's', 3, 20, "The first guess of a rotorcraft's airspeed for each m/s² of drag."],
  sigmaScale: ['Uncertainty scale', '', 1, 10, 'Multiplies the stated σ, unless that is near the most it can be.'],
} as const satisfies Record<string, Row>;

/** Each setting's value, in its unit. */
export type Tuning = Readonly<Record<keyof typeof ROWS, number>>;

export function robustSettings({ motion, sensors }: EstimatorInput): Setting[] {
  return Object.entries<Row>(ROWS).map(([name, [label, unit, value, most, meaning]]) => ({
    name,
    label,
    meaning,
    unit,
    defaultValue:
      typeof value === 'number' ? value : ((sensors.gnss && value.withGnss) ?? value[motion] ?? value.usual),
    range: [0, most],
  }));
}

export function tuningOf(input: EstimatorInput): Tuning {
  return resolveSettings(robustSettings(input), input.settings) as Tuning;
}
