import type { Motion } from '../../flight/flight.ts';
import type { EstimatorInput, Setting } from '../estimator.ts';
import { resolveSettings } from '../settings.ts';
import { FLIGHT_NOISE, type FlightNoise } from './flight-noise.ts';
import { PRINTED_VARIANCES } from './printed.ts';

/** How a noise level becomes the variance of one step: its square, times the step's length to a power. */
interface Scaling {
  readonly gyroPower: 1 | 2;
  readonly scalarPower: -1 | 0 | 1;
  readonly gyroUnit: string;
  readonly scalarUnit: string;
}

export interface Tuning extends Scaling {
  readonly noise: FlightNoise;
  readonly initialVariance: number;
  /** Added to the diagonal of `P` in a second. */
  readonly processFloor: number;
  readonly reset: boolean;
  /** Null where `P` is not told about the reset. */
  readonly cureVariance: number | null;
}

const PRINTED_NOISE: FlightNoise = {
  gyro: Math.sqrt(PRINTED_VARIANCES.gyro),
  accel: Math.sqrt(PRINTED_VARIANCES.accel),
  mag: Math.sqrt(PRINTED_VARIANCES.mag),
};

const SCALINGS = {
  flight: { gyroPower: 1, scalarPower: -1, gyroUnit: 'rad/√s', scalarUnit: '·√s' },
  'per-sample': { gyroPower: 2, scalarPower: 0, gyroUnit: 'rad/s', scalarUnit: '' },
  printed: { gyroPower: 1, scalarPower: 1, gyroUnit: 'rad/s', scalarUnit: '' },
} satisfies Record<string, Scaling>;
type TuningName = keyof typeof SCALINGS;

export const RESET_SETTING: Setting = {
  name: 'reset',
  label: 'Reset',
  meaning: 'Moves the nine states onto the nearest rotation after each update. Gravity and one field need it.',
  unit: '',
  defaultValue: true,
};

const TUNING_SETTING: Setting = {
  name: 'tuning',
  label: 'Tuning',
  meaning:
    '"flight" takes noise as densities that suit real motion at any rate; "per-sample" as the deviation of one ' +
    'sample; "printed" as the paper has it, with each variance divided by its sensor\'s rate.',
  unit: '',
  defaultValue: 'flight',
  choices: Object.keys(SCALINGS),
};

function tuningName({ settings }: EstimatorInput): TuningName {
  const changes = Object.fromEntries(Object.entries(settings).filter(([name]) => name === TUNING_SETTING.name));
  return resolveSettings([TUNING_SETTING], changes).tuning as TuningName;
}

function settingsFor(tuning: TuningName, motion: Motion): Setting[] {
  const { gyroUnit, scalarUnit } = SCALINGS[tuning];
  const noise = tuning === 'flight' ? FLIGHT_NOISE[motion] : PRINTED_NOISE;
  return [
    TUNING_SETTING,
    {
      name: 'gyroNoise',
      label: 'Gyro noise',
      meaning: 'Sets M. More of it lets the other sensors correct the gyro sooner.',
      unit: gyroUnit,
      defaultValue: noise.gyro,
      range: [0, 10],
    },
    {
      name: 'accelNoise',
      label: 'Accelerometer noise',
      meaning: "How far the accelerometer is from gravity, the vehicle's own acceleration included.",
      unit: `m/s²${scalarUnit}`,
      defaultValue: noise.accel,
      range: [1e-3, 1e3],
    },
    {
      name: 'magNoise',
      label: 'Magnetometer noise',
      meaning: "How far the magnetometer is from the Earth's field, as a share of that field.",
      unit: `field${scalarUnit}`,
      defaultValue: noise.mag,
      range: [1e-4, 1e2],
    },
    {
      name: 'initialVariance',
      label: 'Initial variance',
      meaning: 'P starts as this times the identity.',
      unit: '',
      defaultValue: 1,
      range: [1e-9, 1e3],
    },
    {
      name: 'processFloor',
      label: 'Floor on M',
      meaning: 'Keeps M positive definite, so that P cannot vanish in any direction.',
      unit: '1/s',
      defaultValue: tuning === 'flight' ? 1e-4 : 1e-9,
      range: [0, 10],
    },
    RESET_SETTING,
    {
      name: 'cure',
      label: 'Tell P about the reset',
      meaning: 'Without it the filter can diverge when the world vectors vary. Off, it is Algorithm 1 exactly.',
      unit: '',
      defaultValue: tuning === 'flight',
    },
    {
      name: 'cureVariance',
      label: 'Variance of the reset',
      meaning: 'How well the six directions normal to the rotations count as measured.',
      unit: '',
      defaultValue: tuning === 'flight' ? 0.03 : 1e-3,
      range: [1e-9, 1e3],
    },
  ];
}

export function paperSettings(input: EstimatorInput): Setting[] {
  return settingsFor(tuningName(input), input.motion);
}

export function resolveTuning(input: EstimatorInput): Tuning {
  const values = resolveSettings(paperSettings(input), input.settings);
  return {
    ...SCALINGS[tuningName(input)],
    noise: { gyro: Number(values.gyroNoise), accel: Number(values.accelNoise), mag: Number(values.magNoise) },
    initialVariance: Number(values.initialVariance),
    processFloor: Number(values.processFloor),
    reset: values.reset === true,
    cureVariance: values.reset && values.cure ? Number(values.cureVariance) : null,
  };
}
