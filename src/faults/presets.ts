import type { AxisChannel, Fault } from './fault.ts';

export const PRESET_NAMES = ['case2', 'case3'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export interface Preset {
  readonly label: string;
  readonly description: string;
  /** For the whole flight. */
  readonly faults: readonly Fault[];
}

const lose = (...channels: AxisChannel[]): Fault[] => channels.map((channel) => ({ channel, kind: 'off' }));

/** The paper's two cases in which three of the six axes are left. */
export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  case2: {
    label: 'Case 2',
    description: 'The paper’s Case 2: accel Z, mag X and mag Z are lost throughout.',
    faults: lose('accel.z', 'mag.x', 'mag.z'),
  },
  case3: {
    label: 'Case 3',
    description: 'The paper’s Case 3: accel X, accel Y and mag Y are lost throughout.',
    faults: lose('accel.x', 'accel.y', 'mag.y'),
  },
};
