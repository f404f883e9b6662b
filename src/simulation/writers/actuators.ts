import { clamp } from '../../math/statistics.ts';
import type { Simulation } from '../simulation.ts';

export const PULSE_US = { least: 1000, most: 2000 } as const;
/** A fixed wing's surfaces are at full travel for this rate. */
const FULL_TRAVEL_RAD_S = 2.5;

/** The demand about x, y and z from −1 to 1, and the throttle from 0 to 1. */
export function demands({ motors, controls }: Simulation): number[] {
  if (motors && controls.target) return [0, 1, 2, 3].map((axis) => motors.normalisedDemand(axis));
  const turning = controls.rateRadS.map((rateRadS) => (motors ? 0 : clamp(rateRadS / FULL_TRAVEL_RAD_S, -1, 1)));
  return [...turning, controls.throttle];
}

/** For a share of the range, from 0 to 1. */
export function pulseUs(share: number): number {
  return PULSE_US.least + share * (PULSE_US.most - PULSE_US.least);
}

/** A fixed wing's aileron, elevator, throttle and rudder. */
export function fixedWingPulsesUs(simulation: Simulation): number[] {
  const [roll, pitch, yaw, throttle] = demands(simulation);
  return [(1 + roll) / 2, (1 + pitch) / 2, throttle, (1 + yaw) / 2].map(pulseUs);
}
