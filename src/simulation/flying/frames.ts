import { RADIANS_PER_DEGREE } from '../../math/vector.ts';

export const SIMULATED_FRAMES = ['quad', 'quad-plus', 'hexa', 'y6', 'octo', 'x8'] as const;
export type SimulatedFrame = (typeof SIMULATED_FRAMES)[number];

export interface Rotor {
  readonly forwardM: number;
  readonly rightM: number;
  /** The yaw torque for each newton of thrust: positive for a propeller that turns anticlockwise, seen from above. */
  readonly torqueRatioM: number;
}

const ARM_M = 0.25;
const TORQUE_RATIO_M = 0.05;

/** Each motor's bearing from the nose in degrees, and the numbers of those that turn anticlockwise. */
function rotors(bearingsDeg: readonly number[], anticlockwise: readonly number[]): Rotor[] {
  return bearingsDeg.map((bearingDeg, i) => ({
    forwardM: ARM_M * Math.cos(bearingDeg * RADIANS_PER_DEGREE),
    rightM: ARM_M * Math.sin(bearingDeg * RADIANS_PER_DEGREE),
    torqueRatioM: anticlockwise.includes(i + 1) ? TORQUE_RATIO_M : -TORQUE_RATIO_M,
  }));
}

/** The motors are numbered as ArduPilot does. `y6` and `x8` have two on each arm. */
export const FRAMES: Readonly<Record<SimulatedFrame, readonly Rotor[]>> = {
  quad: rotors([45, -135, -45, 135], [1, 2]),
  'quad-plus': rotors([90, -90, 0, 180], [1, 2]),
  hexa: rotors([90, -90, -30, 150, 30, -150], [2, 4, 5]),
  y6: rotors([60, 60, 180, 180, -60, -60], [2, 4, 6]),
  octo: rotors([22.5, -157.5, 67.5, 157.5, -22.5, -112.5, -67.5, 112.5], [3, 4, 5, 6]),
  x8: rotors([45, -45, -135, 135, -45, 45, 135, -135], [1, 3, 5, 7]),
};
