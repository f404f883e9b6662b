import { conjugate, fromEuler, fromRotationVector, rotate, type Quaternion } from '../../math/quaternion.ts';
import type { Random } from '../../math/random.ts';
import { clamp } from '../../math/statistics.ts';
import { add, GRAVITY_M_S2, norm, scaled, subtract, type Vector3 } from '../../math/vector.ts';
import type { SimulationOptions } from '../options.ts';
import type { Airframe, Controls } from './airframe.ts';
import { planRoute, poseAt, type Leg } from './multirotor-route.ts';
import { braking, rateTowards, type Pilot } from './pilot.ts';

/** The rotors' drag is all that a multirotor's accelerometer feels sideways. */
const DRAG_PER_S: Vector3 = [0.28, 0.28, 0.1];
const MOST_RATE_RAD_S = 2.5;
const MOST_TILT_RAD = Math.PI / 4;
const LANDING_M_S = 0.7;
const DIFFERENCE_S = 0.05;

export function multirotorPilot(options: SimulationOptions, random: Random): Pilot {
  const legs = planRoute(options, random);
  return {
    phases: legs,
    steer: (airframe, timeS, phaseIndex, attitude) => {
      const leg = legs[phaseIndex];
      return leg.grounded ? braking(airframe, leg.armed) : follow(airframe, leg, timeS, attitude);
    },
  };
}

/** Points the thrust where the route needs it. */
function follow(airframe: Airframe, leg: Leg, timeS: number, attitude: Quaternion): Controls {
  const [before, now, after] = [-DIFFERENCE_S, 0, DIFFERENCE_S].map((offsetS) => poseAt(leg, timeS + offsetS));
  const velocity = scaled(subtract(after.positionM, before.positionM), 0.5 / DIFFERENCE_S);
  const bend = subtract(add(after.positionM, before.positionM), scaled(now.positionM, 2));
  // A landing that is late goes on down until it meets the ground.
  const lateM = LANDING_M_S * Math.max(0, timeS - leg.startS - leg.durationS);
  const correction = add(
    scaled(subtract(add(now.positionM, [0, 0, lateM]), airframe.positionM), 1.2),
    scaled(subtract(velocity, airframe.velocityMS), 1.8),
  );
  const [forward, right, down] = airframe.airflowMS;
  const againstDrag = rotate(airframe.attitude, [DRAG_PER_S[0] * forward, DRAG_PER_S[1] * right, DRAG_PER_S[2] * down]);
  const thrust = withinLimits(
    add(add(scaled(bend, DIFFERENCE_S ** -2), correction), add(againstDrag, [0, 0, -GRAVITY_M_S2])),
  );

  const [ahead, aside, below] = rotate(fromRotationVector([0, 0, -now.yawRad]), thrust);
  const wanted = fromEuler(Math.asin(aside / norm(thrust)), Math.atan2(-ahead, -below), now.yawRad);
  const turning = rotate(conjugate(attitude), [0, 0, (after.yawRad - before.yawRad) / (2 * DIFFERENCE_S)]);
  const rateRadS = add(rateTowards(attitude, wanted, 6), turning);
  const thrustMS2 = clamp(-rotate(conjugate(attitude), thrust)[2], 2, 2 * GRAVITY_M_S2);
  return {
    rateRadS: scaled(rateRadS, Math.min(1, MOST_RATE_RAD_S / norm(rateRadS))),
    pushMS2: [0, 0, -thrustMS2],
    dragPerS: DRAG_PER_S,
    throttle: thrustMS2 / (2 * GRAVITY_M_S2),
    target: { attitude: wanted, heightM: -now.positionM[2], climbMS: -velocity[2] },
  };
}

/** However far off the route it is, the autopilot asks for an upward thrust and no more than its tilt limit. */
function withinLimits([north, east, down]: Vector3): Vector3 {
  const upMS2 = clamp(-down, 2, 2 * GRAVITY_M_S2);
  const share = Math.min(1, (upMS2 * Math.tan(MOST_TILT_RAD)) / Math.hypot(north, east));
  return [share * north, share * east, -upMS2];
}
