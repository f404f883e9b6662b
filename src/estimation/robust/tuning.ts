import type { Motion } from '../../flight/flight.ts';
import type { EstimatorInput, Setting } from '../estimator.ts';
import { resolveSettings } from '../settings.ts';

type ByMotion = readonly [handheld: number, multirotor: number, fixedWing: number];
type Row = readonly [label: string, unit: string, value: number | ByMotion, most: number, meaning: string];

const ADDED = 'The noise that the log shows is added.';

// prettier-ignore
const ROWS = {
  epoch: ['Epoch', 's', 0.1, 0.25, 'How often the other sensors correct the gyro; sooner in a fast turn.'],
  gyroNoise: ['Gyro noise', 'rad/√s', [1e-4, 5e-4, 5e-4], 1, `The least that is assumed. ${ADDED}`],
  gyroBias: ['Gyro bias', 'rad/s', [0.01, 0.007, 0.007], 1, 'How large it may be at the start.'],
  gyroBiasWalk: ['Gyro bias drift', 'rad/s/√s', [2e-5, 2.5e-4, 2.5e-4], 1, 'How fast it may change at rest.'],
  gyroGain: ['Gyro scale error', '', [0.003, 0.005, 0.005], 0.5, 'Of scale and alignment, as a share of the rate.'],
  accelNoise: ['Accelerometer noise', 'm/s/√s', 0.003, 10, `The least that is assumed. ${ADDED}`],
  accelBias: ['Accelerometer bias', 'm/s²', [0.03, 0.1, 0.1], 10, 'How large it may be at the start.'],
  accelBiasWalk: ['Accelerometer bias drift', 'm/s²/√s', 0.001, 1, 'How fast it may change.'],
  accelGate: ['Accelerometer gate', 'm/s²', 1.5, 1000, 'An axis that is off by more, beyond the motion, is dropped.'],
  magNoise: ['Magnetometer noise', '', [0.025, 0.03, 0.03], 10, `Its lasting error, as a share of the field. ${ADDED}`],
  magGate: ['Magnetometer gate', '', 0.12, 1000, 'An axis that is off by more than this share of the field is dropped.'],
  hardIron: ['Hard iron', '', [0.008, 0.05, 0.05], 1, "The field that the body may carry, as a share of the Earth's."],
  hardIronWalk: ['Hard iron drift', '1/√s', [1e-4, 1e-3, 1e-3], 1, "How fast it may change, as with the motors' current."],
  fieldWalk: ['Local field drift', '1/√s', [4e-4, 1e-3, 1e-3], 1, 'How fast the field may change as the vehicle moves.'],
  gnssNoise: ['GNSS noise', 'm/s', 0.15, 1000, 'The least error of its horizontal velocity; the vertical has twice that.'],
  gnssDelay: ['GNSS delay', 's', 0.12, 0.5, 'The first guess of how late it reports.'],
  airspeedNoise: ['Airspeed noise', 'm/s', 1.5, 1000, 'Its error, with gusts.'],
  wind: ['Wind', 'm/s', [0, 4, 5], 100, 'How strong it may be at the start.'],
  speed: ['Speed', 'm/s', [0.5, 10, 20], 1000, 'How fast the vehicle may be moving when a segment starts.'],
  sustainedAcceleration: ['Sustained acceleration', 'm/s²', [0, 2, 4], 100, 'What the vehicle may keep up for seconds.'],
  dragTime: ['Rotor drag time', 's', 1.4, 20, "A multirotor's airspeed for each m/s² of drag. Used without GNSS."],
  sigmaScale: ['Uncertainty scale', '', [0.5, 1, 1], 10, 'Multiplies a small stated σ, as the noise levels are cautious.'],
} as const satisfies Record<string, Row>;

/** What a kind of motion implies, beyond the defaults of its settings. */
interface Profile {
  /** How little specific force there is along each body axis, in m/s²; 0 where it can be anything. */
  readonly quietForces: readonly [number, number, number];
  /** What it takes to believe that the body starts upside down, in the search's costs. */
  readonly invertedCost: number;
}

const PROFILES: Record<Motion, Profile & { readonly column: number }> = {
  handheld: { column: 0, quietForces: [0, 0, 0], invertedCost: 0.5 },
  multirotor: { column: 1, quietForces: [3, 3, 0], invertedCost: 10 },
  'fixed-wing': { column: 2, quietForces: [0, 1, 0], invertedCost: 10 },
  vtol: { column: 2, quietForces: [0, 1, 0], invertedCost: 10 },
  tailsitter: { column: 2, quietForces: [0, 1, 0], invertedCost: 10 },
  helicopter: { column: 1, quietForces: [3, 3, 0], invertedCost: 10 },
  ground: { column: 1, quietForces: [0, 0, 0], invertedCost: 10 },
  water: { column: 1, quietForces: [0, 0, 0], invertedCost: 10 },
};

type Values = Readonly<Record<keyof typeof ROWS, number>>;
/** Each setting's value, in its unit. */
export type Tuning = Values & Profile;

export function robustSettings({ motion }: EstimatorInput): Setting[] {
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
  return { ...(resolveSettings(robustSettings(input), input.settings) as Values), ...PROFILES[input.motion] };
}
