import { fromEuler, toEuler } from '../../math/quaternion.ts';
import type { Random } from '../../math/random.ts';
import { clamp } from '../../math/statistics.ts';
import { add, GRAVITY_M_S2 } from '../../math/vector.ts';
import type { SimulationOptions } from '../options.ts';
import type { Airframe, Controls } from './airframe.ts';
import { braking, onGround, rateTowards, shortestTurnRad, START_YAW_RAD, type Phase, type Pilot } from './pilot.ts';

const CRUISE_M_S = 18;
const LIFT_OFF_M_S = 16;
const CRUISE_HEIGHT_M = 50;
const MOST_BANK_RAD = 0.6;
/** Lift and side force for each m/s of airflow across the wing and the fin, and each m/s of airspeed. */
const LIFT_SLOPE = 0.45;
const SIDE_SLOPE = 0.06;
/** A shorter flight is the start of one this long. */
const SHORTEST_CIRCUIT_S = 75;
const TAKEOFF_S = 6;
const TOUCHDOWN_BEFORE_END_S = 13;

export function fixedWingPilot({ durationS }: SimulationOptions, random: Random): Pilot {
  return new FixedWingPilot(Math.max(durationS, SHORTEST_CIRCUIT_S), random);
}

/** A takeoff run, waypoints on alternate sides, a descent over the field, and a straight landing. */
class FixedWingPilot implements Pilot {
  readonly phases: readonly Phase[];
  private readonly touchdownS: number;
  private readonly random: Random;
  private stage: 'run' | 'air' | 'rollout' = 'run';
  private waypointM = [0, 0];
  private waypointBearingRad = START_YAW_RAD;

  constructor(durationS: number, random: Random) {
    this.random = random;
    this.touchdownS = durationS - TOUCHDOWN_BEFORE_END_S;
    this.phases = [
      { startS: 0, mode: 'Position', armed: false, message: 'Ready for takeoff' },
      { startS: 4, mode: 'Position', armed: true, message: 'Armed by the ground station' },
      { startS: TAKEOFF_S, mode: 'Takeoff', armed: true, message: 'Takeoff run started' },
      { startS: 18, mode: 'Mission', armed: true, message: 'Mission started' },
      { startS: this.touchdownS - 30, mode: 'Return', armed: true, message: 'Returning to the launch point' },
      { startS: this.touchdownS - 10, mode: 'Land', armed: true, message: 'Landing' },
      { startS: durationS - 3, mode: 'Land', armed: false, message: 'Disarmed after landing' },
    ];
    this.pickWaypoint();
  }

  steer(airframe: Airframe, timeS: number, phaseIndex: number): Controls {
    const { mode, armed } = this.phases[phaseIndex];
    if (this.stage === 'run' && airframe.airflowMS[0] > LIFT_OFF_M_S) this.stage = 'air';
    if (mode === 'Land' && airframe.positionM[2] >= 0) this.stage = 'rollout';
    if (mode === 'Position' || this.stage === 'rollout') return braking(airframe, armed);
    if (this.stage === 'run') return onGround(airframe, 5 * Math.cos(START_YAW_RAD), 5 * Math.sin(START_YAW_RAD), 0.9);

    const bankRad = mode === 'Mission' ? this.bankToWaypoint(airframe) : mode === 'Return' ? bankTo(airframe, 0, 0) : 0;
    return fly(airframe, bankRad, this.climbRateMS(-airframe.positionM[2], timeS));
  }

  /** Up to the cruise, then down a slope that flattens before the ground. */
  private climbRateMS(heightM: number, timeS: number): number {
    const heightAt = (atS: number): number => {
      const leftS = this.touchdownS - atS;
      return Math.min(CRUISE_HEIGHT_M, Math.max(0.4 * leftS, 2 * (leftS - 4)));
    };
    return clamp(heightAt(timeS + 1) - heightAt(timeS) + 0.6 * (heightAt(timeS) - heightM), -3, 3);
  }

  private bankToWaypoint(airframe: Airframe): number {
    const [northM, eastM] = airframe.positionM;
    if (Math.hypot(this.waypointM[0] - northM, this.waypointM[1] - eastM) < 70) this.pickWaypoint();
    return bankTo(airframe, this.waypointM[0], this.waypointM[1]);
  }

  private pickWaypoint(): void {
    this.waypointBearingRad += (this.random.uniform() < 0.65 ? 1 : -1) * (1.2 + this.random.uniform());
    this.waypointM = [230 * Math.cos(this.waypointBearingRad), 230 * Math.sin(this.waypointBearingRad)];
  }
}

function bankTo(airframe: Airframe, northM: number, eastM: number): number {
  const { positionM, velocityMS } = airframe;
  const bearingRad = Math.atan2(eastM - positionM[1], northM - positionM[0]);
  const offCourseRad = shortestTurnRad(bearingRad - Math.atan2(velocityMS[1], velocityMS[0]));
  return MOST_BANK_RAD * Math.tanh(1.5 * offCourseRad);
}

/** A coordinated turn at the cruise speed. The wing carries the weight at that speed with the nose along the airflow. */
function fly(airframe: Airframe, bankRad: number, climbMS: number): Controls {
  const [airspeedMS, slipMS] = airframe.airflowMS;
  const [rollRad, pitchRad, yawRad] = toEuler(airframe.attitude);
  const liftMS2 = GRAVITY_M_S2 * (airspeedMS / CRUISE_M_S) ** 2;
  const attackRad = (GRAVITY_M_S2 / Math.cos(rollRad) - liftMS2) / (LIFT_SLOPE * airspeedMS ** 2);
  const wantedPitchRad = attackRad + (climbMS + 0.5 * (climbMS + airframe.velocityMS[2])) / airspeedMS;
  const wanted = fromEuler(rollRad + clamp(bankRad - rollRad, -0.3, 0.3), wantedPitchRad, yawRad);
  const turning = airframe.inBody([0, 0, (GRAVITY_M_S2 * Math.tan(rollRad)) / airspeedMS]);
  const surplusThrustMS2 = GRAVITY_M_S2 * Math.sin(pitchRad) + 0.8 * (CRUISE_M_S - airspeedMS);
  return {
    rateRadS: add(add(rateTowards(airframe.attitude, wanted, 2.5), turning), [0, 0, (2 * slipMS) / airspeedMS]),
    pushMS2: [surplusThrustMS2, 0, -liftMS2],
    dragPerS: [0, SIDE_SLOPE * airspeedMS, LIFT_SLOPE * airspeedMS],
    throttle: clamp(0.45 + 0.12 * surplusThrustMS2, 0.15, 1),
    target: { attitude: fromEuler(bankRad, wantedPitchRad, yawRad), heightM: -airframe.positionM[2], climbMS },
  };
}
