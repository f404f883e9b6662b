import type { Motion } from '../flight.ts';

export type Airframe = readonly [name: string, motion?: Motion];

/** By MAVLink's MAV_TYPE. */
export const AIRFRAMES: Readonly<Partial<Record<number, Airframe>>> = {
  1: ['fixed-wing', 'fixed-wing'],
  2: ['quadrotor', 'multirotor'],
  3: ['coaxial helicopter', 'helicopter'],
  4: ['helicopter', 'helicopter'],
  7: ['airship'],
  10: ['rover', 'ground'],
  11: ['boat', 'water'],
  12: ['submarine', 'water'],
  13: ['hexarotor', 'multirotor'],
  14: ['octorotor', 'multirotor'],
  15: ['tricopter', 'multirotor'],
  19: ['tailsitter', 'tailsitter'],
  20: ['tailsitter', 'tailsitter'],
  21: ['tiltrotor', 'vtol'],
  22: ['VTOL', 'vtol'],
  23: ['tailsitter', 'tailsitter'],
  24: ['tiltwing', 'vtol'],
  29: ['dodecarotor', 'multirotor'],
  35: ['decarotor', 'multirotor'],
  43: ['multirotor', 'multirotor'],
};
