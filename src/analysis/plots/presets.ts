import { standardEntries, type Catalogue } from './catalogue.ts';
import { withoutEmpty, type Panel } from './layout.ts';
import type { StandardName } from './standard/index.ts';

/** The ready-made plots, each a panel a standard topic. Those `beside` only explain the plot's `own`. */
const PRESETS: Readonly<Record<string, { own: readonly StandardName[]; beside?: readonly StandardName[] }>> = {
  Attitude: { own: ['Roll', 'Pitch', 'Yaw'] },
  Rates: { own: ['Roll rate', 'Pitch rate', 'Yaw rate'] },
  Motors: { own: ['Motor outputs', 'Servo outputs', 'Motor speed', 'Motor current'], beside: ['Throttle'] },
  Height: { own: ['Height', 'Climb rate', 'Barometer', 'Range finder'], beside: ['Airspeed'] },
  Battery: { own: ['Battery voltage', 'Battery current', 'Battery charge'], beside: ['Throttle'] },
  Vibration: { own: ['Vibration', 'Clipping', 'Accelerometer', 'Gyro'] },
  Sticks: { own: ['Sticks'], beside: ['Roll', 'Pitch'] },
  GNSS: { own: ['GNSS satellites', 'GNSS accuracy', 'GNSS dilution', 'GNSS velocity'] },
  Compass: { own: ['Magnetic field'], beside: ['Battery current', 'Yaw'] },
  Estimator: { own: ['Estimator test ratios', 'Estimated gyro bias'] },
};

export interface Preset {
  readonly name: string;
  /** Empty where the log lacks its signals. */
  readonly panels: readonly Panel[];
}

export function presetsOf(catalogue: Catalogue): Preset[] {
  const panelsOf = (names: readonly StandardName[]): Panel[] =>
    withoutEmpty(names.map((name) => standardEntries(catalogue, name)));
  return Object.entries(PRESETS).map(([name, { own, beside = [] }]) => ({
    name,
    panels: panelsOf(own).length > 0 ? panelsOf([...own, ...beside]) : [],
  }));
}
