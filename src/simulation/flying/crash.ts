import { fromEuler, toEuler } from '../../math/quaternion.ts';
import { add, GRAVITY_M_S2, norm, scaled } from '../../math/vector.ts';
import type { Airframe, Controls } from './airframe.ts';
import { IDLE_THROTTLE, rateTowards, type Phase } from './pilot.ts';

const GENTLE_M_S = 1.5;
const UPRIGHT_COSINE = 0.85;
const DISARM_AFTER_S = 2;

/** Whether it is at the ground in any way but as a takeoff or a landing. */
export function hitsGround(airframe: Airframe, { mode }: Phase): boolean {
  if (airframe.positionM[2] < 0) return false;
  const isGentle = norm(airframe.velocityMS) < GENTLE_M_S && airframe.inBody([0, 0, 1])[2] > UPRIGHT_COSINE;
  return !isGentle || (mode !== 'Takeoff' && mode !== 'Land');
}

/** From the impact on: the ground stops the aircraft, it topples onto its legs or its back, and the autopilot disarms. */
export class Crash {
  readonly impactS: number;
  private readonly phases: readonly [Phase, Phase];

  constructor(impactS: number, phase: Phase) {
    this.impactS = impactS;
    this.phases = [phase, { startS: impactS + DISARM_AFTER_S, mode: phase.mode, armed: false, message: 'Disarmed' }];
  }

  phaseAt(timeS: number): Phase {
    return this.phases[timeS < this.phases[1].startS ? 0 : 1];
  }

  controls(airframe: Airframe, timeS: number): Controls {
    const isUpright = airframe.inBody([0, 0, 1])[2] > 0;
    const resting = fromEuler(isUpright ? 0.2 : 2.9, 0.1, toEuler(airframe.attitude)[2]);
    const support = add(scaled(airframe.velocityMS, -12), [0, 0, -20 * airframe.positionM[2] - GRAVITY_M_S2]);
    return {
      rateRadS: rateTowards(airframe.attitude, resting, 4),
      pushMS2: airframe.inBody(support),
      dragPerS: [0, 0, 0],
      throttle: this.phaseAt(timeS).armed ? IDLE_THROTTLE : 0,
    };
  }
}
