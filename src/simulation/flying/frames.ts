import { RADIANS_PER_DEGREE } from '../../math/vector.ts';

export const SIMULATED_FRAMES = ['quad', 'hexa'] as const;
export type SimulatedFrame = (typeof SIMULATED_FRAMES)[number];

export interface Rotor {
  readonly forwardM: number;
  readonly rightM: number;
  /** The yaw torque for each newton of thrust: positive for a propeller that turns anticlockwise, seen from above. */
  readonly torqueRatioM: number;
}

const ARM_M = 0.25;
const ANTICLOCKWISE = 0.05;
const CLOCKWISE = -0.05;

function rotor(bearingDeg: number, torqueRatioM: number): Rotor {
  const bearingRad = bearingDeg * RADIANS_PER_DEGREE;
  return { forwardM: ARM_M * Math.cos(bearingRad), rightM: ARM_M * Math.sin(bearingRad), torqueRatioM };
}

/** The X frames, whose motors PX4 and ArduPilot number alike. */
export const FRAMES: Readonly<Record<SimulatedFrame, readonly Rotor[]>> = {
  quad: [rotor(45, ANTICLOCKWISE), rotor(-135, ANTICLOCKWISE), rotor(-45, CLOCKWISE), rotor(135, CLOCKWISE)],
  hexa: [
    rotor(90, CLOCKWISE),
    rotor(-90, ANTICLOCKWISE),
    rotor(-30, CLOCKWISE),
    rotor(150, ANTICLOCKWISE),
    rotor(30, ANTICLOCKWISE),
    rotor(-150, CLOCKWISE),
  ],
};
