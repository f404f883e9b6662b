import { conjugate, fromEuler, multiply, toEuler, toRotationVector, type Quaternion } from '../../math/quaternion.ts';
import { GRAVITY_M_S2, scaled, type Vector3 } from '../../math/vector.ts';
import type { Airframe, Controls } from './airframe.ts';

export type Mode = 'Position' | 'Takeoff' | 'Hold' | 'Mission' | 'Return' | 'Land';

/** A stretch of the flight, which lasts until the next one starts. */
export interface Phase {
  readonly startS: number;
  readonly mode: Mode;
  readonly armed: boolean;
  /** Set where a multirotor stands on the ground. */
  readonly grounded?: boolean;
  /** What the autopilot logs as it starts. */
  readonly message?: string;
}

export interface Pilot {
  /** In order of time, from zero. */
  readonly phases: readonly Phase[];
  /** Called at rising times, with the phase that holds then and the attitude that the autopilot believes. */
  steer(airframe: Airframe, timeS: number, phaseIndex: number, attitude: Quaternion): Controls;
}

export const START_YAW_RAD = 0.6;
export const IDLE_THROTTLE = 0.12;

/** No landing gear stands quite level. */
export function parkedAttitude(yawRad: number): Quaternion {
  return fromEuler(0.012, -0.018, yawRad);
}

/** The body rate that closes on an attitude. */
export function rateTowards(attitude: Quaternion, wanted: Quaternion, gainPerS: number): Vector3 {
  return scaled(toRotationVector(multiply(conjugate(attitude), wanted)), gainPerS);
}

/** Standing or rolling: the landing gear carries the weight, and gives the acceleration asked for. */
export function onGround(airframe: Airframe, northMS2: number, eastMS2: number, throttle: number): Controls {
  const springMS2 = -25 * airframe.positionM[2] - 9 * airframe.velocityMS[2];
  return {
    rateRadS: rateTowards(airframe.attitude, parkedAttitude(toEuler(airframe.attitude)[2]), 5),
    pushMS2: airframe.inBody([northMS2, eastMS2, springMS2 - GRAVITY_M_S2]),
    dragPerS: [0, 0, 0],
    throttle,
  };
}

/** Comes to rest on the ground, and stays there. */
export function braking(airframe: Airframe, armed: boolean): Controls {
  const [north, east] = airframe.velocityMS;
  const gainPerS = Math.min(6, 4 / Math.hypot(north, east));
  return onGround(airframe, -gainPerS * north, -gainPerS * east, armed ? IDLE_THROTTLE : 0);
}

/** The same angle, between −π and π. */
export function shortestTurnRad(angleRad: number): number {
  return Math.atan2(Math.sin(angleRad), Math.cos(angleRad));
}
