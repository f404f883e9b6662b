import { fromEuler, fromRotationVector, rotate } from '../../math/quaternion.ts';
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
const DIFFERENCE_S = 0.05;

export function multirotorPilot(options: SimulationOptions, random: Random): Pilot {
  const legs = planRoute(options, random);
  return {
    phases: legs,
    steer: (airframe, timeS, phaseIndex) => {
      const leg = legs[phaseIndex];
      return leg.grounded ? braking(airframe, leg.armed) : follow(airframe, leg, timeS);
    },
  };
}

/** Points the thrust where the route needs it. */
function follow(airframe: Airframe, leg: Leg, timeS: number): Controls {
  const [before, now, after] = [-DIFFERENCE_S, 0, DIFFERENCE_S].map((offsetS) => poseAt(leg, timeS + offsetS));
  const velocity = scaled(subtract(after.positionM, before.positionM), 0.5 / DIFFERENCE_S);
  const bend = subtract(add(after.positionM, before.positionM), scaled(now.positionM, 2));
  const correction = add(
    scaled(subtract(now.positionM, airframe.positionM), 1.2),
    scaled(subtract(velocity, airframe.velocityMS), 1.8),
  );
  const [forward, right, down] = airframe.airflowMS;
  const againstDrag = rotate(airframe.attitude, [DRAG_PER_S[0] * forward, DRAG_PER_S[1] * right, DRAG_PER_S[2] * down]);
  const thrust = add(add(scaled(bend, DIFFERENCE_S ** -2), correction), add(againstDrag, [0, 0, -GRAVITY_M_S2]));

  const [ahead, aside, below] = rotate(fromRotationVector([0, 0, -now.yawRad]), thrust);
  const wanted = fromEuler(Math.asin(aside / norm(thrust)), Math.atan2(-ahead, -below), now.yawRad);
  const turning = airframe.inBody([0, 0, (after.yawRad - before.yawRad) / (2 * DIFFERENCE_S)]);
  const rateRadS = add(rateTowards(airframe, wanted, 6), turning);
  const thrustMS2 = clamp(-airframe.inBody(thrust)[2], 2, 2 * GRAVITY_M_S2);
  return {
    rateRadS: scaled(rateRadS, Math.min(1, MOST_RATE_RAD_S / norm(rateRadS))),
    pushMS2: [0, 0, -thrustMS2],
    dragPerS: DRAG_PER_S,
    throttle: thrustMS2 / (2 * GRAVITY_M_S2),
  };
}
